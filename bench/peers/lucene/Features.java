import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.facet.FacetsCollectorManager;
import org.apache.lucene.facet.StringDocValuesReaderState;
import org.apache.lucene.facet.StringValueFacetCounts;
import org.apache.lucene.facet.range.LongRange;
import org.apache.lucene.facet.range.LongRangeFacetCounts;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.BytesRef;

/** Lucene's side of the search-box comparison. The method is in bench/README.md. */
public class Features {
  static final LongRange[] DECADES = IntStream.range(190, 203)
      .mapToObj(decade -> new LongRange(String.valueOf(10 * decade), 10 * decade, true, 10 * decade + 10, false))
      .toArray(LongRange[]::new);

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "version" -> Driver.main(args);
      case "index" -> index(Path.of(args[1]), Path.of(args[2]));
      case "query" -> query(Path.of(args[1]), Path.of(args[2]), args[3].equals("facets"), Double.parseDouble(args[4]));
      default -> throw new IllegalArgumentException("expected version, index or query");
    }
  }

  static void index(Path corpus, Path dir) throws IOException {
    var config = new IndexWriterConfig(Driver.ANALYZER).setRAMBufferSizeMB(Driver.BUFFER_MB).setUseCompoundFile(false);
    try (var writer = new IndexWriter(new MMapDirectory(dir), config); var lines = Files.newBufferedReader(corpus)) {
      for (String line; (line = lines.readLine()) != null; ) writer.addDocument(parse(line));
      writer.forceMerge(1);
    }
  }

  static Document parse(String line) throws IOException {
    var document = new Document();
    try (JsonParser record = Driver.JSON.createParser(line)) {
      record.nextToken();
      for (String name; (name = record.nextFieldName()) != null; ) {
        record.nextToken();
        if (name.equals("text")) document.add(new TextField(name, record.getText(), Field.Store.NO));
        if (name.equals("category")) document.add(new SortedDocValuesField(name, new BytesRef(record.getText())));
        if (name.equals("year")) {
          document.add(new LongPoint(name, record.getLongValue()));
          document.add(new NumericDocValuesField(name, record.getLongValue()));
        }
      }
    }
    return document;
  }

  static void query(Path dir, Path file, boolean facets, double seconds) throws Exception {
    var searcher = new IndexSearcher(DirectoryReader.open(new MMapDirectory(dir)));
    searcher.setQueryCache(null);
    var parser = new QueryParser("text", Driver.ANALYZER);
    var categories = new StringDocValuesReaderState(searcher.getIndexReader(), "category");
    List<String> queries = Files.readAllLines(file);
    Driver.printRounds(queries.size(), seconds, i -> {
      if (!facets) return Driver.top10(searcher, parser.parse(queries.get(i)));
      String[] parts = queries.get(i).split("\t");
      return faceted(searcher, categories, parser.parse(parts[0]), Long.parseLong(parts[1]), Long.parseLong(parts[2]));
    });
  }

  /** Returns a digest of the counts, which Millrace's driver makes in the same way. */
  static int faceted(IndexSearcher searcher, StringDocValuesReaderState categories, Query words, long from, long to)
      throws IOException {
    var years = new IndexOrDocValuesQuery(
        LongPoint.newRangeQuery("year", from, to), NumericDocValuesField.newSlowRangeQuery("year", from, to));
    var query = new BooleanQuery.Builder().add(words, Occur.MUST).add(years, Occur.FILTER).build();
    var hits = FacetsCollectorManager.search(searcher, query, 10, new FacetsCollectorManager()).facetsCollector();
    int digest = 0;
    var commonest = new StringValueFacetCounts(categories, hits).getTopChildren(10, "category");
    if (commonest != null) for (var each : commonest.labelValues) digest = 31 * digest + each.value.intValue();
    for (var each : new LongRangeFacetCounts("year", hits, DECADES).getAllChildren("year").labelValues) {
      if (each.value.intValue() > 0) digest = 31 * digest + each.value.intValue();
    }
    return digest;
  }
}
