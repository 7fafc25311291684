// The command's grammar. Each subcommand's code is loaded when it runs, so that a search starts quickly.
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import { FIELD_TYPES, parseSchema } from "./schema.js";
import { oneLine } from "./text.js";

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number of at least ${least}.`);
  };
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", f: "\f", 0: "\0", "\\": "\\" };

function withEscapes(text: string): string {
  return text.replace(/\\([nrtf0\\])/g, (_, letter: string) => ESCAPES[letter]);
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  millrace ${line}`).join("\n")}`;
}

function writeError(text: string, write: (text: string) => void): void {
  write(`millrace: ${oneLine(text.replace(/^error: /, ""))}\n`);
}

/** An excluded word looks like a short option. Taking it for a word would hide a mistaken option, such as `-n 5`. */
function writeSearchError(text: string, write: (text: string) => void): void {
  const advice = "; if it is part of the query, put -- after the options, as in: millrace search DIR -- -a b";
  writeError(/unknown option '-[^-]/.test(text) ? text.trim() + advice : text, write);
}

const SCORERS = 'bm25f (default), best (slower, ranks better), bm25, tfidf, or as in "bm25(k1=0.9,b=0.4)"';
const ENCODING = "of inputs with no byte-order mark (default: utf-8)";

const INTERVAL_HELP = `
With --syntax interval:
  a b      both words         a | b       either word
  a < b    a, and later b     (a b)~5     both, within 5 words
  "a b"    a phrase           (a < b)~5   in order, within 5 words`;

export function createProgram(): Command {
  const program = new Command("millrace")
    .description("Index a corpus of any size on disk, and search it.")
    .version(manifest.version)
    .exitOverride()
    // Otherwise a query's -Venice would be read as -V.
    .enablePositionalOptions()
    .configureOutput({ outputError: writeError });

  program
    .command("index")
    .description("build an index from files, folders or standard input")
    .argument("<input...>", "JSON Lines or text, gzipped or not; a folder of them; or - for standard input")
    .requiredOption("-o, --out <dir>", "the index's folder, which must be new or empty")
    .option("--append", "add to an index that exists; a known id is replaced")
    .addOption(new Option("--format <format>", "the inputs' format (default: detected)").choices(["jsonl", "text"]))
    .option("--separator <text>", 'cut text files into documents here, as with "\\n\\n"', withEscapes)
    .option("--encoding <label>", ENCODING)
    .option("--language <code>", "match words by their stems in this language, such as en")
    .option(
      "--schema <name:type,...>",
      `index only these fields; types: ${FIELD_TYPES.join(", ")} (default: every field, as text)`,
      parseSchema,
    )
    .option("--threads <n>", "how many threads build (default: one a core, up to 4)", wholeNumber(1))
    .option("--memory <MB>", "about how much memory to use (default: 256)", wholeNumber(1))
    .option("--no-store", "keep ids but not text: a smaller index, with no snippets")
    .addHelpText(
      "after",
      examples(
        "index articles.jsonl --out idx --language en",
        "index books.jsonl --out idx --schema title:text,year:integer",
        'index notes/ --out idx --separator "\\n\\n"',
      ),
    )
    .action(async (inputs, options) => (await import("./commands/index.js")).index(inputs, options));

  program
    .command("search")
    .description("print the best matches of a query")
    .argument("<dir>", "the index's folder")
    .argument("<query...>", 'words, +required, -excluded, "a phrase", field:word, AND, OR, NOT')
    .option("--limit <n>", "how many hits to print (default: 10)", wholeNumber(0))
    .option("--offset <n>", "how many of the best to pass over", wholeNumber(0))
    .addOption(new Option("--syntax <syntax>", "how to read the query").choices(["simple", "interval", "words"]))
    .option("--scorer <spec>", SCORERS)
    .option("--explain", "show how each score adds up")
    .option("--json", "print { total, hits }")
    .configureOutput({ outputError: writeSearchError })
    .addHelpText("after", INTERVAL_HELP)
    .addHelpText(
      "after",
      examples(
        "search idx '+canal -panama'",
        `search idx '"public debt"' --json`,
        "search idx 'paying off the debt' --scorer best",
        "search idx '(public < debt)~5' --syntax interval",
        "search idx --limit 3 -- -panama canal",
      ),
    )
    .action(async (dir, words, options) =>
      (await import("./commands/search.js")).search(dir, words.join(" "), options),
    );

  program
    .command("eval")
    .description("measure ranking quality against relevance judgments")
    .argument("<dir>", "the index's folder")
    .requiredOption("--queries <file>", "BEIR's queries.jsonl, TREC <top> topics (their titles), or id<TAB>text")
    .requiredOption("--qrels <file>", "BEIR's three columns or TREC's four; a grade above 0 is relevant")
    .option("--scorer <spec>", SCORERS)
    .option("--depth <n>", "how many hits of each query count towards MAP, MRR and recall", wholeNumber(1), 1000)
    .option("--run <file>", "also write the hits as a TREC run; a space in an id becomes %20")
    .option("--encoding <label>", ENCODING)
    .option("--json", 'print { "ndcg@10", map, "p@10", mrr, recall, queries }')
    .addHelpText(
      "after",
      examples(
        "eval idx --queries queries.jsonl --qrels qrels.tsv --scorer best",
        "eval idx --queries topics.txt.gz --qrels qrels.txt --run run.txt",
      ),
    )
    .action(async (dir, options) => (await import("./commands/eval.js")).evaluate(dir, options));

  program
    .command("stats")
    .description("describe an index")
    .argument("<dir>", "the index's folder")
    .option("--json", "print the figures as JSON")
    .addHelpText("after", examples("stats idx"))
    .action(async (dir, options) => (await import("./commands/stats.js")).stats(dir, options));

  program
    .command("serve")
    .description("serve a search page and an HTTP API to this machine")
    .argument("<dir>", "the index's folder")
    .option("--port <n>", "0 takes any that is free (default: $PORT, or 3000)", wholeNumber(0))
    .addHelpText("after", examples("serve idx --port 8080"))
    .action(async (dir, options) => (await import("./commands/serve.js")).serve(dir, options));

  return program;
}
