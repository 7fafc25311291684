// Changes an index that has been built. Each command runs in a process of its own, and prints JSON.
import { existsSync, readdirSync } from "node:fs";
import { checkIndex, openIndex, openWriter } from "@millrace/index";
import { type Entry, readEntries } from "../corpus/jsonl.js";
import { dispatch } from "../drivers/protocol.js";

export interface Appends {
  /** From opening a writer until its commit resolves. The first is in a process that has done nothing else. */
  milliseconds: number[];
  /** How many more documents the index has afterwards. */
  gained: number;
}

export interface Commits {
  milliseconds: number[];
  /** After each commit. They count those that a merge is writing. */
  segmentFiles: number[];
  problems: readonly string[];
}

export interface Footprint {
  /** Absent where the system does not list them. */
  descriptors?: number;
  /** The JavaScript heap after a collection, with buffers and the kernels' memory. */
  heldMB: number;
  residentMB: number;
}

export interface Reopenings {
  /** After the first tenth, by when caches and compiled code have settled. */
  warm: Footprint;
  last: Footprint;
}

const DESCRIPTORS = "/proc/self/fd";
const SAMPLE = 2000;

/** Gives the corpus's first documents over and over, under new ids. */
async function sampleOf(corpus: string, prefix: string): Promise<(n: number) => Entry> {
  const entries: Entry[] = [];
  for await (const entry of readEntries(corpus)) if (entries.push(entry) === SAMPLE) break;
  return (n) => ({ ...entries[n % entries.length], id: `${prefix}-${n}` });
}

async function append(dir: string, corpus: string, rounds: string, size: string): Promise<void> {
  const entryAt = await sampleOf(corpus, "appended");
  const milliseconds: number[] = [];
  let gained = 0;
  for (let round = 0, next = 0; round < Number(rounds); round++) {
    const start = performance.now();
    const writer = await openWriter(dir);
    for (let i = 0; i < Number(size); i++) await writer.add(entryAt(next++));
    const { added, replaced, repeated } = await writer.commit();
    milliseconds.push(performance.now() - start);
    gained += added - replaced - repeated;
    await writer.close();
  }
  console.log(JSON.stringify({ milliseconds, gained } satisfies Appends));
}

/** Each commit adds one document, and replaces one of an earlier commit. */
async function commits(dir: string, corpus: string, count: string): Promise<void> {
  const entryAt = await sampleOf(corpus, "committed");
  const milliseconds: number[] = [];
  const segmentFiles: number[] = [];
  const writer = await openWriter(dir);
  for (let n = 0; n < Number(count); n++) {
    const start = performance.now();
    await writer.add(entryAt(n));
    await writer.add(entryAt(n >> 1));
    await writer.commit();
    milliseconds.push(performance.now() - start);
    segmentFiles.push(readdirSync(dir).filter((file) => file.endsWith(".segment")).length);
  }
  await writer.close();
  const { problems } = await checkIndex(dir);
  console.log(JSON.stringify({ milliseconds, segmentFiles, problems } satisfies Commits));
}

function footprint(): Footprint {
  // Buffers are released by the collection after the one that finds them dead.
  for (let i = 0; i < 2; i++) (gc as () => void)();
  const { heapUsed, external, rss } = process.memoryUsage();
  const descriptors = existsSync(DESCRIPTORS) ? readdirSync(DESCRIPTORS).length : undefined;
  return { descriptors, heldMB: (heapUsed + external) / 2 ** 20, residentMB: rss / 2 ** 20 };
}

async function reopen(dir: string, corpus: string, count: string): Promise<void> {
  const query = (await sampleOf(corpus, ""))(0).text.split(" ", 2).join(" ");
  async function repeat(times: number): Promise<Footprint> {
    for (let i = 0; i < times; i++) {
      const index = await openIndex(dir);
      index.search(query, { syntax: "words" });
      await index.close();
      await (await openWriter(dir)).close();
    }
    return footprint();
  }
  const tenth = Math.ceil(Number(count) / 10);
  const warm = await repeat(tenth);
  console.log(JSON.stringify({ warm, last: await repeat(Number(count) - tenth) } satisfies Reopenings));
}

await dispatch({ append, commits, reopen });
