//! The tantivy driver. The protocol is in bench/README.md.
use std::error::Error;
use std::fs::{self, File};
use std::hint::black_box;
use std::io::{BufRead, BufReader};
use std::time::Instant;

use tantivy::collector::TopDocs;
use tantivy::indexer::NoMergePolicy;
use tantivy::query::QueryParser;
use tantivy::schema::{STORED, Schema, TEXT, TextFieldIndexing, TextOptions};
use tantivy::{Index, IndexWriter, ReloadPolicy, doc};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const BUFFER_BYTES: usize = 256 << 20;

#[derive(serde::Deserialize)]
struct Record {
    id: String,
    text: String,
}

fn main() -> Outcome {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["version"] => println!("{}", tantivy::version_string()),
        ["index", corpus, dir, threads] => index(corpus, dir, threads.parse()?)?,
        ["query", dir, file, mode, seconds] => query(dir, file, mode == "count", seconds.parse()?)?,
        _ => return Err("expected version, index or query".into()),
    }
    Ok(())
}

fn index(corpus: &str, dir: &str, threads: usize) -> Outcome {
    let mut schema = Schema::builder();
    let whole = TextFieldIndexing::default().set_tokenizer("raw").set_fieldnorms(false);
    let id = schema.add_text_field("id", TextOptions::default().set_indexing_options(whole) | STORED);
    let text = schema.add_text_field("text", TEXT);
    fs::create_dir_all(dir)?;
    let index = Index::create_in_dir(dir, schema.build())?;
    let mut writer: IndexWriter = index.writer_with_num_threads(threads, BUFFER_BYTES)?;
    // The final merge would redo the work of any earlier one.
    writer.set_merge_policy(Box::new(NoMergePolicy));
    for line in BufReader::with_capacity(1 << 16, File::open(corpus)?).lines() {
        let record: Record = serde_json::from_str(&line?)?;
        writer.add_document(doc!(id => record.id, text => record.text))?;
    }
    writer.commit()?;

    let start = Instant::now();
    let segments = index.searchable_segment_ids()?;
    if segments.len() > 1 {
        writer.merge(&segments).wait()?;
    }
    writer.garbage_collect_files().wait()?;
    writer.wait_merging_threads()?;
    println!("{}", start.elapsed().as_secs_f64());
    Ok(())
}

fn query(dir: &str, file: &str, count: bool, seconds: f64) -> Outcome {
    let index = Index::open_in_dir(dir)?;
    let reader = index.reader_builder().reload_policy(ReloadPolicy::Manual).try_into()?;
    let searcher = reader.searcher();
    let parser = QueryParser::for_index(&index, vec![index.schema().get_field("text")?]);
    // Collected alone and by score, the top ten are found with block-max pruning.
    let top10 = TopDocs::with_limit(10).order_by_score();
    let answer = |text: &str| -> Outcome<usize> {
        let query = parser.parse_query(text)?;
        Ok(if count {
            query.count(&searcher)?
        } else {
            black_box(searcher.search(&query, &top10)?).len()
        })
    };

    let content = fs::read_to_string(file)?;
    let queries: Vec<&str> = content.lines().collect();
    let mut hits = vec![0; queries.len()];
    let mut rounds: Vec<Vec<u128>> = Vec::new();
    let begin = Instant::now();
    while rounds.is_empty() || begin.elapsed().as_secs_f64() < seconds {
        let mut nanos = Vec::with_capacity(queries.len());
        for (text, found) in queries.iter().zip(&mut hits) {
            let start = Instant::now();
            *found = answer(text)?;
            nanos.push(start.elapsed().as_nanos());
        }
        rounds.push(nanos);
    }
    println!("{}", serde_json::json!({ "hits": hits, "rounds": rounds }));
    Ok(())
}
