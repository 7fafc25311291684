// Each kind of cluster beside the index that it was cut from, on the same queries.
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import {
  type Coordinator,
  type Hit,
  type Index,
  openCoordinator,
  openIndex,
  type PartitionStrategy,
  partitionIndex,
} from "@millrace/index";
import type { Corpus } from "./corpus/corpora.js";
import { millraceDriver } from "./engines/millrace.js";
import type { Options } from "./options.js";
import { isProximity, type Query } from "./queries/query.js";
import { makeWorkload } from "./queries/workload.js";
import { type Cell, type Report, table } from "./report/markdown.js";
import { progress, run } from "./run.js";
import { type Server, startServer } from "./server.js";
import { mean, ratio } from "./statistics.js";

const PARTS = 4;

/** One to a core. */
const SHARDS = 2;

interface Subject {
  readonly name: string;
  readonly index: Index | Coordinator;
  readonly cutSeconds?: number;
  /** By round, each query's microseconds. */
  readonly rounds: number[][];
  hits: Hit[][];
}

async function runRound(subject: Subject, queries: readonly Query[]): Promise<void> {
  const times: number[] = [];
  subject.hits = [];
  for (const { text } of queries) {
    const start = performance.now();
    const { hits } = await subject.index.search(text, { syntax: isProximity(text) ? "interval" : "simple" });
    times.push(1000 * (performance.now() - start));
    subject.hits.push(hits);
  }
  subject.rounds.push(times);
}

function reportOf(corpus: Corpus, subjects: readonly Subject[], queries: readonly Query[]): Report {
  const [single, ...clusters] = subjects;
  const bestOf = ({ rounds }: Subject): number | undefined =>
    mean(queries.map((_, i) => Math.min(...rounds.map((times) => times[i]))));
  const rowOf = (each: Subject): Cell[] => [
    each.name,
    each.cutSeconds ?? "",
    mean(each.rounds[0]),
    bestOf(each),
    ratio(bestOf(each), bestOf(single)),
  ];
  const header = [
    `Top 10 on ${corpus.name}`,
    "Cutting, s",
    "First pass, µs",
    `Best of ${single.rounds.length}, µs`,
    "Ratio",
  ];
  const checks = clusters.map(({ name, hits }) => ({
    claim: `the same ids and scores as one index: ${name}`,
    failures: queries.filter((_, i) => !isDeepStrictEqual(hits[i], single.hits[i])).map(({ text }) => `\`${text}\``),
  }));
  return { report: table(header, subjects.map(rowOf)), checks };
}

export async function measureClusters(corpus: Corpus, work: string, options: Options): Promise<Report> {
  const queries = await makeWorkload(corpus.file, options.seed, options.queries);
  const root = join(work, "clusters");
  const whole = join(root, "whole");
  rmSync(root, { recursive: true, force: true });
  mkdirSync(root, { recursive: true });
  run(millraceDriver().index(corpus.file, whole));

  const subjects: Subject[] = [];
  const servers: Server[] = [];
  const add = (name: string, index: Index | Coordinator, cutSeconds?: number): unknown =>
    subjects.push({ name, index, cutSeconds, rounds: [], hits: [] });
  try {
    add("One index", await openIndex(whole));
    const kinds: [string, PartitionStrategy][] = [
      ["concatenated", { by: "range", parts: PARTS }],
      ["merged", { by: "turn", parts: PARTS }],
      ["lexical", { by: "term", parts: PARTS }],
    ];
    for (const [kind, strategy] of kinds) {
      progress(`${corpus.name}: cutting a ${kind} cluster`);
      const start = performance.now();
      await partitionIndex(whole, join(root, kind), strategy);
      add(`${PARTS} parts, ${kind}`, await openIndex(join(root, kind)), (performance.now() - start) / 1000);
    }
    for (const { folder } of await partitionIndex(whole, join(root, "shards"), { by: "turn", parts: SHARDS })) {
      servers.push(await startServer(folder, ["--shard", "--threads", "1"]));
    }
    const shards = { kind: "merged", parts: servers.map(({ url }) => url) } as const;
    add(`${SHARDS} shards, by a coordinator`, await openCoordinator(shards));
    add(`${SHARDS} shards, fetched in blocks`, await openIndex(shards));

    progress(`${corpus.name}: searching each in turn for ${options.seconds} s`);
    const end = performance.now() + 1000 * options.seconds;
    do {
      for (const subject of subjects) await runRound(subject, queries);
    } while (performance.now() < end);
    return reportOf(corpus, subjects, queries);
  } finally {
    await Promise.all([...subjects.map(({ index }) => index.close()), ...servers.map(({ stop }) => stop())]);
  }
}
