// Sets a build by two workers of one thread, through Redis, beside a local build on two threads.
import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { openInputs } from "@millrace/docseq";
import { checkIndex, openWriter } from "@millrace/index";
import { machines, type Parallel } from "@millrace/streamer";
import { type Check, topLists } from "./checks.js";
import type { Corpus } from "./corpus/corpora.js";
import { BUILD_THREADS } from "./engines/engine.js";
import { MILLRACE_CLI } from "./engines/millrace.js";
import type { Options } from "./options.js";
import { makeWorkload } from "./queries/workload.js";
import { type Cell, type Report, table } from "./report/markdown.js";
import { progress, runMeasured, type Usage } from "./run.js";
import { percentile } from "./statistics.js";

const MEGABYTE = 2 ** 20;
const WORKERS = Number(BUILD_THREADS);
const TARGET_RATIO = 1.3;

interface Queue {
  url: string;
  name: string;
}

function newQueue(): Queue {
  if (!process.env.MILLRACE_REDIS) throw new Error("--distributed needs Redis: run it under .ci/with-databases");
  return { url: process.env.MILLRACE_REDIS, name: `bench-${randomUUID()}` };
}

/** The password moves to the environment, to stay out of the commands and their messages. */
function flagsOf({ url, name }: Queue): string[] {
  const bare = new URL(url);
  process.env.MILLRACE_REDIS_PASSWORD = decodeURIComponent(bare.password);
  bare.password = "";
  return ["--redis", bare.href, "--queue", name];
}

/** Workers are started before `measure` and for it alone, so it pays for their cold code but not for their start. */
async function withWorkers<T>(queue: Queue, measure: () => T | Promise<T>): Promise<T> {
  const [node, ...args] = [...MILLRACE_CLI, "worker", ...flagsOf(queue), "--threads", "1"];
  const workers = Array.from({ length: WORKERS }, () => spawn(node, args, { stdio: ["ignore", "ignore", "pipe"] }));
  const exits = workers.map((worker) => once(worker, "close"));
  try {
    await Promise.all(workers.map(started));
    return await measure();
  } finally {
    for (const worker of workers) worker.kill();
    await Promise.all(exits);
  }
}

async function started({ stderr }: ChildProcess): Promise<void> {
  const [line] = await once(stderr as NodeJS.EventEmitter, "data");
  if (!String(line).startsWith("Taking jobs")) throw new Error(`A worker did not start: ${line}`);
}

/** The seconds of each step of one build, whose jobs are held back until all are cut, so that no two steps overlap. */
async function timeSteps({ url, name }: Queue, file: string, out: string): Promise<Record<string, number>> {
  const remote = await machines(url, { queue: name });
  const sequence = await openInputs([file]);
  const cutting = new EventTarget();
  const isCut = once(cutting, "end").then(() => performance.now());
  let mergeStart: number | undefined;
  const parallel: Parallel = {
    size: Number.MAX_SAFE_INTEGER - 1,
    close: () => remote.close(),
    async run(task, job, transfer, signal) {
      if (sequence.progress.bytes === sequence.progress.total) cutting.dispatchEvent(new Event("end"));
      if (task.name === "mergeRun") mergeStart = performance.now();
      await isCut;
      return remote.run(task, job, transfer, signal);
    },
  };
  const writer = await openWriter(out, { parallel, store: false });
  try {
    const start = performance.now();
    await writer.addAll(sequence);
    const built = performance.now();
    await writer.commit();
    const end = performance.now();
    const resolved = Math.max(built, mergeStart ?? end);
    return {
      "Reading and cutting, by the submitter": ((await isCut) - start) / 1000,
      [`Inverting, by ${WORKERS} workers`]: (built - (await isCut)) / 1000,
      "Finding repeated ids, by the submitter": (resolved - built) / 1000,
      ...(mergeStart && { "The last merge, by one worker, and the commit": (end - resolved) / 1000 }),
    };
  } finally {
    await writer.close();
    await parallel.close();
  }
}

async function compareIndexes(corpus: Corpus, local: string, remote: string, seed: number): Promise<Check[]> {
  const queries = await makeWorkload(corpus.file, seed);
  const [expected, found] = [local, remote].map((dir) => topLists(dir, queries, {}));
  const wrong = queries.filter((_, i) => !isDeepStrictEqual(found[i], expected[i]));
  return [
    { claim: "the workers' index has the local one's top 10", failures: wrong.map(({ text }) => `\`${text}\``) },
    { claim: "the workers' index is sound", failures: [...(await checkIndex(remote)).problems] },
  ];
}

export async function measureDistributed(corpus: Corpus, work: string, { rounds, seed }: Options): Promise<Report> {
  const queue = newQueue();
  const [local, remote, stepped] = ["local", "remote", "stepped"].map((name) => join(work, name));
  const build = (out: string, flags: string[]): Usage => {
    rmSync(out, { recursive: true, force: true });
    return runMeasured([...MILLRACE_CLI, "index", corpus.file, "--out", out, "--no-store", ...flags]);
  };
  const here: Usage[] = [];
  const there: Usage[] = [];
  for (let round = 1; round <= rounds; round++) {
    progress(`${corpus.name}: building both ways, round ${round} of ${rounds}`);
    here.push(build(local, ["--threads", BUILD_THREADS]));
    there.push(await withWorkers(queue, () => build(remote, flagsOf(queue))));
  }
  rmSync(stepped, { recursive: true, force: true });
  const steps = await withWorkers(queue, () => timeSteps(queue, corpus.file, stepped));

  const megabytes = statSync(corpus.file).size / MEGABYTE;
  const median = (usages: Usage[]): number =>
    percentile(
      usages.map(({ seconds }) => seconds),
      50,
    ) as number;
  const row = (name: string, usages: Usage[]): Cell[] => [
    name,
    median(usages),
    megabytes / median(usages),
    usages.at(-1)?.peakMB,
  ];
  const ratio = median(there) / median(here);
  const report = [
    table(
      [`Building ${corpus.name}, median of ${rounds}`, "Seconds", "MB/s", "The command's peak MB"],
      [row(`${BUILD_THREADS} local threads`, here), row(`${WORKERS} workers of one thread`, there)],
    ),
    `The workers take ${ratio.toFixed(2)} × the time. Within ${TARGET_RATIO} ×: ${ratio <= TARGET_RATIO ? "yes" : "NO"}.`,
    table(
      ["One step at a time", "Seconds", "MB/s of input"],
      Object.entries(steps).map(([name, seconds]) => [name, seconds, megabytes / seconds]),
    ),
  ];
  return { report: report.join("\n\n"), checks: await compareIndexes(corpus, local, remote, seed) };
}
