// Millrace's side of the search-box comparison.
import { openIndex, q } from "@millrace/index";
import { dispatch, printRounds } from "./protocol.js";

const FACETS = { category: { limit: 10 }, year: { interval: 10 } };

async function query(dir: string, file: string, mode: string, seconds: string): Promise<void> {
  const index = await openIndex(dir);

  /** Returns a digest of the counts, which Lucene's driver makes in the same way. */
  function faceted(line: string): number {
    const [words, from, to] = line.split("\t");
    const { facets } = index.search(words, { filter: q.range("year", { from, to }), facets: FACETS, total: true });
    const counts = [...facets.category.values(), ...facets.year.values()];
    return counts.reduce((digest, count) => (Math.imul(31, digest) + count) | 0, 0);
  }

  printRounds(file, seconds, mode === "facets" ? faceted : (text) => index.search(text).hits.length);
  await index.close();
}

await dispatch({ query });
