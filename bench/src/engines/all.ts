import { progress } from "../run.js";
import type { Driver, Engine } from "./engine.js";
import { fts5 } from "./fts5.js";
import { flexsearch, minisearch } from "./in-memory.js";
import { lucene } from "./lucene.js";
import { millrace } from "./millrace.js";
import { tantivy } from "./tantivy.js";

/** In the order of the report's columns. */
export const ENGINES: readonly Engine[] = [millrace, lucene, tantivy, fts5, minisearch, flexsearch];

/** Done before any measuring, so that a missing toolchain does not end a long run halfway. */
export function prepareDrivers(engines: readonly Engine[], cache: string): Map<Engine, Driver> {
  const drivers = new Map<Engine, Driver>();
  for (const engine of engines) {
    progress(`Preparing ${engine.name}`);
    try {
      drivers.set(engine, engine.prepare(cache));
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : cause;
      throw new Error(`Cannot prepare ${engine.name} (--engines can leave it out): ${reason}`, { cause });
    }
  }
  return drivers;
}
