import type { Kind } from "../queries/query.js";
import { type Command, run } from "../run.js";

export const BUILD_THREADS = "2";

export interface Engine {
  name: string;
  /** The classes of query it can answer. */
  kinds: readonly Kind[];
  /** It sits out any larger corpus. */
  maxCorpusBytes?: number;
  /** Fetches and builds into `cache` whatever is not yet there. */
  prepare(cache: string): Driver;
}

export interface Driver {
  version: string;
  index(corpus: string, dir: string): Command;
  query(dir: string, queries: string, mode: string, seconds: string): Command;
}

/** A driver for a program that speaks the protocol in README.md. */
export function driverOf(program: Command, version: string = run([...program, "version"]).trim()): Driver {
  return {
    version,
    index: (corpus, dir) => [...program, "index", corpus, dir, BUILD_THREADS],
    query: (...args) => [...program, "query", ...args],
  };
}
