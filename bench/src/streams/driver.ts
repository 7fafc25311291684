// Reads a file in one way, in a process of its own so that its peak memory is its own.
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { RawBlocks, RawInput, Reducer, Stream, type Task, Team, threads } from "@millrace/streamer";
import { dispatch } from "../drivers/protocol.js";
import { mergeSignatures } from "./min-hash.js";

/** What the driver prints. */
export interface Reading {
  /** The same for two readers that did the same work. */
  answer: string;
  seconds: number;
  peakMB: number;
}

const MIN_HASH: Task<Uint8Array, Int32Array> = { module: new URL("./min-hash.js", import.meta.url), name: "minHash" };

/** By events, which is readline's fastest way. */
async function withReadline(file: string): Promise<number> {
  let count = 0;
  const lines = createInterface({ input: createReadStream(file), crlfDelay: Infinity });
  lines.on("line", () => count++);
  await once(lines, "close");
  return count;
}

async function withRawInput(file: string): Promise<number> {
  let count = 0;
  for await (const lines of new RawInput(file)) count += lines.length;
  return count;
}

async function withTeam(file: string, size: number): Promise<unknown> {
  const parallel = threads(size);
  const team = new Team(MIN_HASH, { parallel, readAhead: 2 * size });
  const signatures = await new Stream(new RawBlocks(file), team, new Reducer(mergeSignatures)).toArray();
  await parallel.close();
  return signatures;
}

async function print(read: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  const answer = String(await read());
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ answer, seconds, peakMB: process.resourceUsage().maxRSS / 1024 } satisfies Reading));
}

await dispatch({
  readline: (file) => print(() => withReadline(file)),
  raw: (file) => print(() => withRawInput(file)),
  team: (file, size) => print(() => withTeam(file, Number(size))),
});
