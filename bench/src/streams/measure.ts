import { statSync } from "node:fs";
import type { Check } from "../checks.js";
import type { Corpus } from "../corpus/corpora.js";
import { inBench } from "../paths.js";
import { progress, run } from "../run.js";
import type { Reading } from "./driver.js";

/** Each reader's arguments to the driver, around the file. */
const READERS = {
  readline: ["readline"],
  RawInput: ["raw"],
  "Team, 1 thread": ["team", "1"],
  "Team, 2 threads": ["team", "2"],
} as const;

export type Reader = keyof typeof READERS;

export interface Streams {
  corpus: string;
  corpusMB: number;
  /** The best time and the highest peak of the rounds. */
  readings: Record<Reader, Reading>;
  checks: Check[];
}

export const ROUNDS = 3;

/** The readers take turns, so that a busy moment falls on them alike. */
export function measureStreams({ name, file }: Corpus): Streams {
  const readings = {} as Record<Reader, Reading>;
  for (let round = 1; round <= ROUNDS; round++) {
    progress(`Streaming ${name}, round ${round} of ${ROUNDS}`);
    for (const reader of Object.keys(READERS) as Reader[]) {
      const [command, ...rest] = READERS[reader];
      const now: Reading = JSON.parse(
        run([process.execPath, inBench("dist/streams/driver.js"), command, file, ...rest]),
      );
      const { seconds, peakMB } = readings[reader] ?? now;
      readings[reader] = { ...now, seconds: Math.min(seconds, now.seconds), peakMB: Math.max(peakMB, now.peakMB) };
    }
  }

  function agree(claim: string, first: Reader, second: Reader): Check {
    const [ours, theirs] = [readings[first].answer, readings[second].answer];
    return { claim: `${claim} on ${name}`, failures: ours === theirs ? [] : [`${ours}, not ${theirs}`] };
  }

  const checks = [
    agree("RawInput counts the lines that readline does", "RawInput", "readline"),
    agree("two threads give the result of one", "Team, 2 threads", "Team, 1 thread"),
  ];
  return { corpus: name, corpusMB: statSync(file).size / 2 ** 20, readings, checks };
}
