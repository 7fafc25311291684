import { statSync } from "node:fs";
import { join } from "node:path";
import { type Answers, type Check, checkHitCounts, checkTopLists, scoreExhaustively } from "./checks.js";
import type { Corpus } from "./corpus/corpora.js";
import { ENGINES } from "./engines/all.js";
import type { Driver, Engine } from "./engines/engine.js";
import { millrace } from "./engines/millrace.js";
import { fileStamp, keep, recall } from "./keep.js";
import { type Build, measureBuild } from "./measure/build.js";
import { measureSearches } from "./measure/search.js";
import { measureStartup, type Startup } from "./measure/startup.js";
import type { Options } from "./options.js";
import type { Query } from "./queries/query.js";
import { progress } from "./run.js";

/** One corpus, its queries, and the folder for its indexes. */
export interface Trial {
  corpus: Corpus;
  queries: readonly Query[];
  work: string;
}

export interface EngineResult extends Answers {
  version: string;
  build: Build;
  /** Every figure comes from an earlier run. */
  kept: boolean;
}

export interface Comparison {
  corpus: string;
  corpusMB: number;
  engines: EngineResult[];
  startup?: Startup;
  checks: Check[];
}

/** Measures the engines that have a driver, and adds what earlier runs kept of the others. */
export function compare(trial: Trial, drivers: Map<Engine, Driver>, options: Options): Comparison {
  const { corpus, queries, work } = trial;
  const { size } = statSync(corpus.file);
  const inputs = [fileStamp(corpus.file), queries];
  const engines: EngineResult[] = [];
  for (const engine of ENGINES) {
    const driver = drivers.get(engine);
    const record = join(work, `${engine.name}.result.json`);
    if (!driver) {
      const earlier = recall<EngineResult>(record, inputs);
      if (earlier) engines.push({ ...earlier, kept: true });
    } else if (size > (engine.maxCorpusBytes ?? Infinity)) {
      progress(`${corpus.name}: too large for ${engine.name}`);
    } else {
      engines.push(keep(record, inputs, measureEngine(engine, driver, trial, options)));
    }
  }
  if (engines.length === 0) throw new Error(`None of the chosen engines can hold ${corpus.name}`);

  const checks = engines.slice(1).map((other) => checkHitCounts(engines[0], other));
  const comparison: Comparison = { corpus: corpus.name, corpusMB: size / 2 ** 20, engines, checks };
  if (drivers.has(millrace)) {
    const dir = join(work, millrace.name);
    const typical = queries.find(({ kind, source }) => kind === "union" && source === "corpus");
    if (typical) comparison.startup = measureStartup(dir, typical.text);
    progress(`${corpus.name}: scoring exhaustively`);
    checks.push(checkTopLists(millrace.name, dir, queries, scoreExhaustively(dir, queries)));
  }
  return comparison;
}

function measureEngine({ name, kinds }: Engine, driver: Driver, trial: Trial, options: Options): EngineResult {
  const dir = join(trial.work, name);
  progress(`${trial.corpus.name}: measuring ${name}`);
  const build = measureBuild(driver, trial.corpus.file, dir, options.rebuild);
  const answerable = trial.queries.filter(({ kind }) => kinds.includes(kind));
  const searches = measureSearches(driver, dir, answerable, options.seconds);
  return { name, version: driver.version, build, searches, kept: false };
}
