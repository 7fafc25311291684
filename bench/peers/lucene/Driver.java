import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.Version;

/** The Lucene driver. The protocol is in bench/README.md. */
public class Driver {
  static final StandardAnalyzer ANALYZER = new StandardAnalyzer(CharArraySet.EMPTY_SET);
  static final JsonFactory JSON = new JsonFactory();
  static final int BUFFER_MB = 256;
  static final Pattern PROXIMITY = Pattern.compile("\\([\\p{L}\\p{N}]+(( < | )[\\p{L}\\p{N}]+)+\\)~\\d+");

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "version" -> System.out.printf(
          "Lucene %s, %s %s%n", Version.LATEST, System.getProperty("java.vendor"), Runtime.version());
      case "index" -> index(Path.of(args[1]), Path.of(args[2]), Integer.parseInt(args[3]));
      case "query" -> query(Path.of(args[1]), Path.of(args[2]), args[3].equals("count"), Double.parseDouble(args[4]));
      default -> throw new IllegalArgumentException("expected version, index or query");
    }
  }

  static void index(Path corpus, Path dir, int threads) throws Exception {
    // Compound files cost a copy of each segment, and Lucene advises against them for batch indexing.
    var config = new IndexWriterConfig(ANALYZER).setRAMBufferSizeMB(BUFFER_MB).setUseCompoundFile(false);
    config.getMergePolicy().setNoCFSRatio(0);
    try (var writer = new IndexWriter(new MMapDirectory(dir), config);
        var lines = Files.newBufferedReader(corpus);
        var pool = Executors.newFixedThreadPool(threads)) {
      Callable<Void> task = () -> feed(lines, writer);
      for (var done : pool.invokeAll(Collections.nCopies(threads, task))) done.get();
      writer.commit();

      long start = System.nanoTime();
      writer.forceMerge(1);
      writer.commit();
      System.out.println((System.nanoTime() - start) / 1e9);
    }
  }

  static Void feed(BufferedReader lines, IndexWriter writer) throws IOException {
    var id = new StringField("id", "", Field.Store.YES);
    var text = new TextField("text", "", Field.Store.NO);
    List<Field> document = List.of(id, text);
    for (String line; (line = lines.readLine()) != null; ) {
      try (JsonParser record = JSON.createParser(line)) {
        record.nextToken();
        for (String name; (name = record.nextFieldName()) != null; ) {
          record.nextToken();
          if (name.equals("id")) id.setStringValue(record.getText());
          else if (name.equals("text")) text.setStringValue(record.getText());
          else record.skipChildren();
        }
      }
      writer.addDocument(document);
    }
    // Left to the commit, the threads' last buffers would be written one after another.
    writer.flushNextBuffer();
    return null;
  }

  static void query(Path dir, Path file, boolean count, double seconds) throws Exception {
    var searcher = new IndexSearcher(DirectoryReader.open(new MMapDirectory(dir)));
    searcher.setQueryCache(null);
    var parser = new QueryParser("text", ANALYZER);
    List<String> queries = Files.readAllLines(file);
    List<Boolean> isProximity = queries.stream().map(text -> PROXIMITY.matcher(text).matches()).toList();
    printRounds(queries.size(), seconds, i -> {
      Query query = isProximity.get(i) ? proximity(queries.get(i)) : parser.parse(queries.get(i));
      return count ? searcher.count(query) : top10(searcher, query);
    });
  }

  interface Answer {
    int to(int query) throws Exception;
  }

  static void printRounds(int queries, double seconds, Answer answer) throws Exception {
    int[] hits = new int[queries];
    List<long[]> rounds = new ArrayList<>();
    long end = System.nanoTime() + (long) (seconds * 1e9);
    do {
      long[] nanos = new long[hits.length];
      for (int i = 0; i < hits.length; i++) {
        long start = System.nanoTime();
        hits[i] = answer.to(i);
        nanos[i] = System.nanoTime() - start;
      }
      rounds.add(nanos);
    } while (System.nanoTime() < end);
    System.out.printf("{\"hits\":%s,\"rounds\":%s}%n", Arrays.toString(hits), Arrays.deepToString(rounds.toArray()));
  }

  /** Reads "(a < b)~K" and "(a b)~K". As in Millrace, the width counts the words at both ends. */
  static Query proximity(String text) {
    int close = text.lastIndexOf(')');
    var terms = new ArrayList<IntervalsSource>();
    for (String word : text.substring(1, close).split(" ")) {
      if (!word.equals("<")) terms.add(Intervals.term(ANALYZER.normalize("text", word)));
    }
    var sources = terms.toArray(IntervalsSource[]::new);
    var near = text.contains("<") ? Intervals.ordered(sources) : Intervals.unordered(sources);
    return new IntervalQuery("text", Intervals.maxwidth(Integer.parseInt(text.substring(close + 2)), near));
  }

  /** With no duty to count past ten hits, Lucene starts pruning at once; by default it counts a thousand. */
  static int top10(IndexSearcher searcher, Query query) throws IOException {
    return searcher.search(query, new TopScoreDocCollectorManager(10, 10)).scoreDocs.length;
  }
}
