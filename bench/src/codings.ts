// What each way of keeping a field's lists costs in size, in building and in searching. See docs/codings.md.
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type FieldSpec, openIndex, openWriter } from "@millrace/index";
import type { Corpus } from "./corpus/corpora.js";
import { millraceDriver } from "./engines/millrace.js";
import { measureSearches } from "./measure/search.js";
import type { Options } from "./options.js";
import { KINDS, type Query } from "./queries/query.js";
import { makeWorkload } from "./queries/workload.js";
import type { Report } from "./report/markdown.js";
import { type Cell, table } from "./report/markdown.js";
import { progress, run, secondsOf } from "./run.js";
import { mean } from "./statistics.js";

/** A field's options, but for its type. */
type ListOptions = Omit<FieldSpec, "type">;

/** Unary gaps take up to a bit a document for every term, which is gigabytes here, so only counts are tried in unary. */
const ROWS: readonly (readonly [name: string, options: ListOptions, exhaustive?: true])[] = [
  ["packed", {}],
  ["packed, by iterators", {}, true],
  ["packed, no positions", { positions: false }],
  ["packed, no counts", { counts: false }],
  ["gamma", { coding: "gamma" }],
  ["delta", { coding: "delta" }],
  ["zeta", { coding: "zeta" }],
  ["golomb", { coding: "golomb" }],
  ["golomb, unary counts", { coding: { counts: "unary" } }],
  ["golomb, no counts", { coding: "golomb", counts: false }],
  ["golomb, quantum 16", { coding: "golomb", skipQuantum: 16 }],
  ["golomb, quantum 512", { coding: "golomb", skipQuantum: 512 }],
  ["golomb, height 0", { coding: "golomb", skipHeight: 0 }],
  ["golomb, height 3", { coding: "golomb", skipHeight: 3 }],
];

/** The iterators score every match, so they are given only a sample of the workload. */
const QUERIES_PER_KIND = 20;
const MAX_SECONDS = 1;

const POSITIONAL = /["~]/;

/** Mixed queries with a phrase are left out, so that a class is the same queries in every row. */
async function sampleQueries(corpus: Corpus, seed: number): Promise<Query[]> {
  const all = (await makeWorkload(corpus.file, seed)).filter(
    ({ kind, text }) => kind !== "mixed" || !POSITIONAL.test(text),
  );
  return KINDS.flatMap((kind) => all.filter((query) => query.kind === kind).slice(0, QUERIES_PER_KIND));
}

/** Makes an empty index with the options, and has the command fill it. Returns its MB, and the seconds that took. */
async function build(corpus: Corpus, dir: string, options: ListOptions): Promise<Cell[]> {
  rmSync(dir, { recursive: true, force: true });
  const writer = await openWriter(dir, { store: false, schema: { text: { type: "text", ...options } } });
  await writer.commit();
  await writer.close();
  const seconds = secondsOf(() => run(millraceDriver(["--append"]).index(corpus.file, dir)));
  const index = await openIndex(dir);
  const { bytes } = index.stats();
  await index.close();
  return [bytes / 2 ** 20, seconds];
}

/** By kind, the mean of the queries' best times. Without positions, a phrase would be another query, so it is not run. */
function search(
  dir: string,
  queries: readonly Query[],
  seconds: number,
  [, options, exhaustive]: (typeof ROWS)[number],
): Cell[] {
  const hasPositions = options.positions ?? options.counts ?? true;
  const asked = queries.filter(({ text }) => hasPositions || !POSITIONAL.test(text));
  const { top10 } = measureSearches(millraceDriver([], { search: { exhaustive } }), dir, asked, seconds, ["top10"]);
  return KINDS.map((kind) => mean(top10?.queries.flatMap((each) => (each.kind === kind ? [each.best] : [])) ?? []));
}

/** A Markdown table, with a row for each choice. Indexes go under `work`, and each repeats its queries for `seconds`. */
export async function measureCodings(corpus: Corpus, work: string, { seed, seconds }: Options): Promise<Report> {
  const queries = await sampleQueries(corpus, seed);
  const dir = join(work, "codings");
  mkdirSync(work, { recursive: true });
  const rows: Cell[][] = [];
  for (const row of ROWS) {
    const [name, options] = row;
    progress(`${corpus.name}: measuring ${name}`);
    rows.push([
      name,
      ...(await build(corpus, dir, options)),
      ...search(dir, queries, Math.min(seconds, MAX_SECONDS), row),
    ]);
  }
  const report = table([corpus.name, "index, MB", "build, s", ...KINDS.map((kind) => `${kind}, µs`)], rows);
  return { report, checks: [] };
}
