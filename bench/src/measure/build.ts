import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Driver } from "../engines/engine.js";
import { fileStamp, keep, recall } from "../keep.js";
import { runMeasured } from "../run.js";

export interface Build {
  seconds: number;
  /** Without the final merge, for the drivers that tell how long it took. */
  unmergedSeconds?: number;
  peakMB?: number;
  indexMB: number;
  /** The index and these figures come from an earlier run. */
  kept: boolean;
}

/** Builds the index in `dir`, unless `rebuild` is off and an earlier run left the same one there. */
export function measureBuild(driver: Driver, corpus: string, dir: string, rebuild: boolean): Build {
  const record = `${dir}.build.json`;
  const inputs = [driver.version, fileStamp(corpus)];
  const earlier = rebuild ? undefined : recall<Build>(record, inputs);
  if (earlier && statSync(dir, { throwIfNoEntry: false })) return { ...earlier, kept: true };

  for (const path of [record, dir]) rmSync(path, { recursive: true, force: true });
  mkdirSync(dirname(dir), { recursive: true });
  const { output, seconds, peakMB } = runMeasured(driver.index(corpus, dir));
  const mergeSeconds = Number(output.trim() || Number.NaN);
  const unmergedSeconds = Number.isNaN(mergeSeconds) ? undefined : seconds - mergeSeconds;
  return keep(record, inputs, { seconds, unmergedSeconds, peakMB, indexMB: bytesIn(dir) / 2 ** 20, kept: false });
}

function bytesIn(dir: string): number {
  const entries = readdirSync(dir, { recursive: true, encoding: "utf8" }).map((name) => statSync(join(dir, name)));
  return entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}
