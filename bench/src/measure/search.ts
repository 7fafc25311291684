import { writeFileSync } from "node:fs";
import { MODES, type Mode, type Rounds } from "../drivers/protocol.js";
import type { Driver } from "../engines/engine.js";
import { KINDS, type Kind, type Query } from "../queries/query.js";
import { run } from "../run.js";
import { percentile } from "../statistics.js";

/** Times are in microseconds. */
export interface Timing extends Query {
  hits: number;
  best: number;
  first: number;
}

export interface Search {
  rounds: number;
  /** Over every execution in the later half of the rounds: with pauses for garbage collection, without warm-up. */
  p99: Partial<Record<Kind, number>>;
  queries: Timing[];
}

export type Searches = Partial<Record<Mode, Search>>;

/** Writes the file that drivers read, beside the index in `dir`, and returns its path. */
export function writeQueryFile(dir: string, queries: readonly Query[]): string {
  const file = `${dir}.queries.txt`;
  writeFileSync(file, queries.map(({ text }) => `${text}\n`).join(""));
  return file;
}

/** Runs each mode in a fresh process. */
export function measureSearches(
  driver: Driver,
  dir: string,
  queries: readonly Query[],
  seconds: number,
  modes: readonly Mode[] = MODES,
): Searches {
  const file = writeQueryFile(dir, queries);
  const searches: Searches = {};
  for (const mode of modes) {
    searches[mode] = summarise(queries, JSON.parse(run(driver.query(dir, file, mode, String(seconds)))));
  }
  return searches;
}

function summarise(queries: readonly Query[], { hits, rounds }: Rounds): Search {
  if (hits.length !== queries.length) throw new Error(`A driver answered ${hits.length} of ${queries.length} queries`);
  const micros = queries.map((_, i) => rounds.map((nanos) => nanos[i] / 1000));
  const warm = Math.floor(rounds.length / 2);
  const p99: Search["p99"] = {};
  for (const kind of KINDS) {
    const samples = micros.flatMap((times, i) => (queries[i].kind === kind ? times.slice(warm) : []));
    p99[kind] = percentile(samples, 99);
  }
  const timings = queries.map((query, i): Timing => {
    return { ...query, hits: hits[i], best: micros[i].reduce((a, b) => Math.min(a, b)), first: micros[i][0] };
  });
  return { rounds: rounds.length, p99, queries: timings };
}
