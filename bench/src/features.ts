// What a search box asks beyond words, beside Lucene: prefixes, fuzzy words, and a filter with facets.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Check } from "./checks.js";
import type { Corpus } from "./corpus/corpora.js";
import { type Entry, readEntries, writeEntries } from "./corpus/jsonl.js";
import type { Rounds } from "./drivers/protocol.js";
import type { Driver } from "./engines/engine.js";
import { luceneDriver } from "./engines/lucene.js";
import { millraceDriver } from "./engines/millrace.js";
import { nodeDriver } from "./engines/node.js";
import { measureBuild } from "./measure/build.js";
import type { Options } from "./options.js";
import { generateQueries } from "./queries/generate.js";
import { sampleCorpus } from "./queries/sample.js";
import { type Random, seededRandom } from "./random.js";
import { type Report, table } from "./report/markdown.js";
import { progress, run } from "./run.js";
import { mean, ratio } from "./statistics.js";

interface Task {
  name: string;
  mode: "top10" | "facets";
  queries: string[];
}

const QUERIES = 120;
const CATEGORIES = 200;
const FIRST_YEAR = 1900;
const YEARS = 125;
const LEAST_FUZZY_LENGTH = 6;

/** The engines take turns, so that a drift in the machine's speed falls on both. */
const TURNS = 2;

async function* withValues(file: string, random: Random): AsyncGenerator<Entry & { category: string; year: number }> {
  for await (const { id, text } of readEntries(file)) {
    yield { id, text, category: `c${random(1 + random(CATEGORIES))}`, year: FIRST_YEAR + random(YEARS) };
  }
}

async function tasksFor(file: string, random: Random): Promise<Task[]> {
  const sample = await sampleCorpus(file, random);
  const running = sample.documents.flat();
  const draw = (least: number): string[] => {
    const words = running.filter((word) => word.length >= least);
    return Array.from({ length: QUERIES }, () => words[random(words.length)]);
  };
  const misspelt = (word: string): string => {
    const at = random(word.length);
    return word.slice(0, at) + String.fromCharCode(97 + random(26)) + word.slice(at + 1);
  };
  const filtered = generateQueries(sample, random)
    .filter(({ kind }) => kind === "union" || kind === "intersection")
    .slice(0, QUERIES)
    .map(({ text }) => {
      const from = FIRST_YEAR + random(YEARS / 2);
      return [text, from, from + random(YEARS / 2)].join("\t");
    });
  return [
    { name: "three-letter prefix", mode: "top10", queries: draw(4).map((word) => `${word.slice(0, 3)}*`) },
    {
      name: "two-edit fuzzy word",
      mode: "top10",
      queries: draw(LEAST_FUZZY_LENGTH).map((word) => `${misspelt(word)}~2`),
    },
    { name: "filtered and faceted", mode: "facets", queries: filtered },
  ];
}

/** The mean of each query's best time, in microseconds. */
function meanBest(runs: readonly Rounds[]): number | undefined {
  const rounds = runs.flatMap((each) => each.rounds);
  return mean(rounds[0].map((_, i) => rounds.reduce((best, nanos) => Math.min(best, nanos[i]), Infinity) / 1000));
}

export async function compareFeatures(corpus: Corpus, work: string, options: Options): Promise<Report> {
  const file = join(work, "features.jsonl");
  await writeEntries(file, withValues(corpus.file, seededRandom(options.seed)));
  const ours = millraceDriver(["--no-store", "--schema", "text:text,category:keyword,year:integer"]);
  const drivers: Driver[] = [
    { ...ours, query: (...args) => [...nodeDriver("features"), "query", ...args] },
    luceneDriver(options.cache, "Features"),
  ];
  const dirs = drivers.map((driver, i) => {
    progress(`${corpus.name}: building with ${driver.version}`);
    measureBuild(driver, file, join(work, `features-${i}`), true);
    return join(work, `features-${i}`);
  });
  const checks: Check[] = [];
  const rows = (await tasksFor(corpus.file, seededRandom(options.seed))).map(({ name, mode, queries }) => {
    progress(`${corpus.name}: measuring ${name}`);
    const queryFile = join(work, `${name.split(" ").at(-1)}.txt`);
    writeFileSync(queryFile, `${queries.join("\n")}\n`);
    const runs: Rounds[][] = [[], []];
    for (let turn = 0; turn < TURNS * drivers.length; turn++) {
      const i = turn % drivers.length;
      runs[i].push(JSON.parse(run(drivers[i].query(dirs[i], queryFile, mode, String(options.seconds / TURNS)))));
    }
    const failures = queries.filter((_, i) => runs[0][0].hits[i] !== runs[1][0].hits[i]);
    checks.push({
      claim: `${name}: Millrace has Lucene's ${mode === "facets" ? "counts" : "number of hits"}`,
      failures,
    });
    const [millrace, lucene] = runs.map(meanBest);
    return [name, millrace, lucene, ratio(millrace, lucene)];
  });
  return { report: table([`Top 10 on ${corpus.name}, µs`, "Millrace", "Lucene", "Ratio"], rows), checks };
}
