import { readFileSync } from "node:fs";

export const MODES = ["top10", "count"] as const;
export type Mode = (typeof MODES)[number];

/** What a driver's `query` command prints. */
export interface Rounds {
  hits: number[];
  /** For each round, each query's nanoseconds. */
  rounds: number[][];
}

export type Commands = Record<string, (...args: string[]) => void | Promise<void>>;

/**
 * Node can hang for good if its event loop empties while V8's compiler, on another thread, waits for a collection
 * (nodejs/node#54918). Searching leaves the compiler at work, so the loop is kept turning for this long afterwards.
 */
const SETTLE_MS = 100;

export async function dispatch(commands: Commands): Promise<void> {
  const [name, ...args] = process.argv.slice(2);
  await commands[name](...args);
}

export function readLines(file: string): string[] {
  return readFileSync(file, "utf8").trimEnd().split("\n");
}

/** Runs whole rounds, at least one, until the time is up. `answer` returns the number of hits. */
export function printRounds(file: string, seconds: string, answer: (query: string) => number): void {
  const queries = readLines(file);
  const hits = queries.map(() => 0);
  const rounds: number[][] = [];
  const end = performance.now() + Number(seconds) * 1000;
  do {
    const nanos = queries.map(() => 0);
    for (let i = 0; i < queries.length; i++) {
      const start = performance.now();
      hits[i] = answer(queries[i]);
      nanos[i] = Math.round((performance.now() - start) * 1e6);
    }
    rounds.push(nanos);
  } while (performance.now() < end);
  console.log(JSON.stringify({ hits, rounds } satisfies Rounds));
  setTimeout(() => {}, SETTLE_MS);
}
