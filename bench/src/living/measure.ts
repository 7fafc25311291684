import { join } from "node:path";
import type { Check } from "../checks.js";
import type { Corpus } from "../corpus/corpora.js";
import { millraceDriver } from "../engines/millrace.js";
import { measureBuild } from "../measure/build.js";
import { inBench } from "../paths.js";
import { progress, run } from "../run.js";
import type { Appends, Commits, Reopenings } from "./driver.js";

export const APPEND_ROUNDS = 20;
export const APPEND_SIZE = 100;

/** Less than this over all the reopenings is the noise of a heap. */
const HELD_TOLERANCE_MB = 1;

export interface Living {
  corpus: string;
  buildSeconds: number;
  appends: Appends;
  commits: Commits;
  reopenings: Reopenings;
  checks: Check[];
}

function check(claim: string, holds: boolean, failure: string): Check {
  return { claim, failures: holds ? [] : [failure] };
}

/** Builds an index under `work`, and then appends to it, commits to it and reopens it, `repeats` times for the last two. */
export function measureLiving({ name, file }: Corpus, work: string, repeats: number): Living {
  const dir = join(work, name, "living");
  function drive<T>(command: string, ...numbers: number[]): T {
    progress(`Measuring "${command}" on ${name}`);
    const driver = [process.execPath, "--expose-gc", inBench("dist/living/driver.js")];
    return JSON.parse(run([...driver, command, dir, file, ...numbers.map(String)]));
  }

  progress(`Building ${name}`);
  const buildSeconds = measureBuild(millraceDriver(), file, dir, true).seconds;
  const appends = drive<Appends>("append", APPEND_ROUNDS, APPEND_SIZE);
  const commits = drive<Commits>("commits", repeats);
  const reopenings = drive<Reopenings>("reopen", repeats);
  const { warm, last } = reopenings;
  const checks = [
    check("every appended document is new", appends.gained === APPEND_ROUNDS * APPEND_SIZE, `${appends.gained} are`),
    { claim: "the index passes its check after the commits", failures: [...commits.problems] },
    check(
      "reopening keeps no memory",
      last.heldMB - warm.heldMB < HELD_TOLERANCE_MB,
      `${last.heldMB - warm.heldMB} MB`,
    ),
  ];
  if (last.descriptors !== undefined) {
    const failure = `${warm.descriptors} became ${last.descriptors}`;
    checks.push(check("reopening keeps no descriptor", last.descriptors === warm.descriptors, failure));
  }
  return { corpus: name, buildSeconds, appends, commits, reopenings, checks };
}
