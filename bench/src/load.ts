// `millrace serve` under load on loopback, while `millrace index --append` commits beside it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, rmSync } from "node:fs";
import { Agent, get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import type { Corpus } from "./corpus/corpora.js";
import { type Entry, readEntries, writeEntries } from "./corpus/jsonl.js";
import { MILLRACE_CLI, millraceDriver } from "./engines/millrace.js";
import type { Options } from "./options.js";
import { isProximity } from "./queries/query.js";
import { makeWorkload } from "./queries/workload.js";
import { type Cell, type Report, table } from "./report/markdown.js";
import { progress, run } from "./run.js";
import { startServer } from "./server.js";
import { percentile } from "./statistics.js";

const CONNECTIONS = 64;
const PERIODS = 6;
const DOCUMENTS_PER_COMMIT = 100;
const PAUSE_MS = 1000;
const REQUEST_TIMEOUT_MS = 30_000;

/** Caches fill and heaps find their size in the first half. After that, memory may grow by this factor and be flat. */
const FLAT = 1.1;

interface Health {
  generation: number;
  memory: number;
}

/** What happened in one stretch of the run, and how the server stood at its end. */
interface Period {
  seconds: number;
  latencies: number[];
  failures: string[];
  commits: number;
  megabytes: number;
}

/** Resolves to why a search failed, or to `undefined` if it did not. */
function search(url: string, agent: Agent): Promise<string | undefined> {
  return new Promise((resolve) => {
    const request = get(url, { agent, timeout: REQUEST_TIMEOUT_MS }, (response) => {
      response.on("error", ({ message }) => resolve(message));
      response.on("end", () => resolve(response.statusCode === 200 ? undefined : `${response.statusCode} for ${url}`));
      response.resume();
    });
    request.on("timeout", () => request.destroy(new Error(`no answer for ${url}`)));
    request.on("error", ({ message }) => resolve(message));
  });
}

/** Each commit replaces half of its documents, which leaves deletions, and adds the other half. */
async function keepCommitting(corpus: Corpus, dir: string, isOver: () => boolean): Promise<void> {
  const entries: Entry[] = [];
  for await (const entry of readEntries(corpus.file)) if (entries.push(entry) === DOCUMENTS_PER_COMMIT) break;
  const file = `${dir}.jsonl`;
  for (let commit = 0; !isOver(); commit++) {
    await writeEntries(
      file,
      entries.map((entry, i) => (i % 2 === 0 ? entry : { ...entry, id: `load-${commit}-${i}` })),
    );
    const [node, ...args] = [...MILLRACE_CLI, "index", file, "--out", dir, "--append", "--threads", "1"];
    const writer = spawn(node, args, { stdio: ["ignore", "ignore", "pipe"] });
    const [[status], said] = await Promise.all([once(writer, "exit"), text(writer.stderr)]);
    if (status !== 0) throw new Error(`The writer failed: ${said}`);
    await sleep(PAUSE_MS);
  }
}

/** Each connection sends its next search as soon as it has the last one's answer. */
async function drive(url: string, paths: readonly string[], seconds: number): Promise<Period[]> {
  const health = async (): Promise<Health> => (await fetch(`${url}api/health`)).json() as Promise<Health>;
  const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });
  const periods: Period[] = [];
  let current: Pick<Period, "latencies" | "failures"> = { latencies: [], failures: [] };
  let { generation } = await health();
  let isOver = false;
  let sent = 0;
  let started = performance.now();
  const connections = Array.from({ length: CONNECTIONS }, async () => {
    while (!isOver) {
      const asked = performance.now();
      const failure = await search(url + paths[sent++ % paths.length], agent);
      current.latencies.push(performance.now() - asked);
      if (failure !== undefined) current.failures.push(failure);
    }
  });
  try {
    while (!isOver) {
      await sleep((seconds * 1000) / PERIODS);
      const now = await health();
      // The last period takes in the requests that are still under way.
      isOver = periods.length === PERIODS - 1;
      if (isOver) await Promise.all(connections);
      const ended = performance.now();
      const standing = { commits: now.generation - generation, megabytes: now.memory / 2 ** 20 };
      periods.push({ ...current, ...standing, seconds: (ended - started) / 1000 });
      current = { latencies: [], failures: [] };
      generation = now.generation;
      started = ended;
    }
    return periods;
  } finally {
    isOver = true;
    agent.destroy();
  }
}

function rowOf(name: string, periods: readonly Period[]): Cell[] {
  const sum = (figure: (period: Period) => number): number => periods.reduce((total, each) => total + figure(each), 0);
  const latencies = periods.flatMap((period) => period.latencies);
  return [
    name,
    String(latencies.length),
    String(sum(({ failures }) => failures.length)),
    latencies.length / sum(({ seconds }) => seconds),
    percentile(latencies, 50),
    percentile(latencies, 99),
    String(sum(({ commits }) => commits)),
    Math.max(...periods.map(({ megabytes }) => megabytes)),
  ];
}

function reportOf(corpus: Corpus, periods: readonly Period[], seconds: number): Report {
  const header = [corpus.name, "requests", "failed", "a second", "p50, ms", "p99, ms", "commits seen", "server, MB"];
  const rows = periods.map((period, i) =>
    rowOf(`to ${Number((((i + 1) * seconds) / PERIODS).toFixed(1))} s`, [period]),
  );
  const [middle, last] = [periods[PERIODS / 2 - 1], periods[PERIODS - 1]].map(({ megabytes }) => Math.round(megabytes));
  return {
    report: table(header, [...rows, rowOf("all", periods)]),
    checks: [
      {
        claim: `no request fails on ${CONNECTIONS} connections`,
        failures: periods.flatMap(({ failures }) => failures),
      },
      {
        claim: "the server picks up commits",
        failures: periods.some(({ commits }) => commits > 0) ? [] : ["it saw none"],
      },
      {
        claim: "its memory grows by less than a tenth in the second half",
        failures: last < middle * FLAT ? [] : [`from ${middle} MB to ${last} MB`],
      },
    ],
  };
}

/** A Markdown table, with a row for each sixth of `seconds`. Searches ask for a total, stored fields and snippets. */
export async function measureLoad(corpus: Corpus, work: string, { seed, seconds, queries }: Options): Promise<Report> {
  const paths = (await makeWorkload(corpus.file, seed, queries)).map(
    ({ text: q }) => `api/search?${new URLSearchParams({ q, syntax: isProximity(q) ? "interval" : "simple" })}`,
  );
  const dir = join(work, "load");
  mkdirSync(work, { recursive: true });
  rmSync(dir, { recursive: true, force: true });
  progress(`${corpus.name}: building an index with stored text`);
  run(millraceDriver([]).index(corpus.file, dir));

  progress(`${corpus.name}: serving ${CONNECTIONS} connections for ${seconds} s`);
  const server = await startServer(dir);
  let isOver = false;
  try {
    const driven = drive(server.url, paths, seconds).finally(() => {
      isOver = true;
    });
    const [periods] = await Promise.all([driven, keepCommitting(corpus, dir, () => isOver)]);
    return reportOf(corpus, periods, seconds);
  } finally {
    await server.stop();
  }
}
