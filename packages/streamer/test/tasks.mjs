import { appendFileSync, existsSync } from "node:fs";
import { resourceLimits, threadId } from "node:worker_threads";
import { withTransfer, writeOutput } from "@millrace/streamer";

export const double = async (number) => 2 * number;
export const thread = () => threadId;
export const heapLimit = () => resourceLimits.maxOldGenerationSizeMb;
export const uncloneable = () => () => {};
export const exit = () => process.exit(3);

export function fail(message) {
  throw Object.assign(new RangeError(message), { code: "TOO_FAR" });
}

export function crash() {
  return new Promise(() => setImmediate(fail, "out of turn"));
}

export function spin(counter) {
  for (;;) Atomics.add(counter, 0, 1);
}

let lastBytes;

export function reverse(bytes) {
  lastBytes = bytes;
  return withTransfer({ bytes: bytes.reverse() }, [bytes.buffer]);
}

export const lastLength = () => lastBytes.length;

export const mean = (numbers) => numbers.reduce((sum, number) => sum + number) / numbers.length;
export const echo = (input) => input;
export const first = ([number]) => number;
export const exitOnTwo = ([number]) => (number === 2 ? process.exit(3) : number);
export const save = (item) => writeOutput(item, item.input);

/** Returns only once two threads are in it at the same time. */
export function meet({ start }) {
  Atomics.add(start, 0, 1);
  while (Atomics.load(start, 0) < 2) Atomics.wait(start, 0, 1, 5);
  return threadId;
}

/** Leaves a mark, and then holds its thread until there is a file called `gate`. */
export function awaitGate({ mark, gate }) {
  appendFileSync(mark, "x");
  while (!existsSync(gate)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  return "through";
}
