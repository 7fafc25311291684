// Runs a target for a few fixed cases, or under run.mjs, for as long as it was asked to.
import { mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll } from "vitest";

/** A parser's inputs, and what must hold for each. */
export interface Target<Case = unknown> {
  readonly cases: fc.Arbitrary<Case>;
  /** Throws at a fault. Faults whose messages start alike are reported once. */
  check(input: Case): unknown;
  /** Whether it measures time, and so is no part of `npm test`. */
  readonly isTimed?: boolean;
}

export const SECONDS: number = Number(process.env.FUZZ_SECONDS ?? 0);

const QUICK_CASES = 15;
const ROUND_CASES = 200;
const SHRINK_MS = 5000;
const TRACE_LINES = 24;
const CASE_FILE_SIZE = 4096;

const caseFile = process.env.FUZZ_CASE_FILE && openSync(process.env.FUZZ_CASE_FILE, "r+");

/** A folder for the targets' files. */
export const SCRATCH: string = mkdtempSync(join(tmpdir(), "fuzz-"));
afterAll(() => rmSync(SCRATCH, { recursive: true }));

/** Writes a file, a byte for each character, and gives its path. */
export function writeScratch(name: string, contents: string): string {
  const path = join(SCRATCH, name);
  writeFileSync(path, contents, "latin1");
  return path;
}

/** Gives a target its type. */
export function target<Case>(cases: fc.Arbitrary<Case>, check: (input: Case) => unknown): Target<Case> {
  return { cases, check };
}

function kindOf(error: unknown): string {
  const [firstLine] = String(error).split("\n");
  return firstLine.replace(/\d+|".*"|'.*'/g, "").slice(0, 80);
}

/** Gives the kinds of fault that were found. Each is printed at once, with the smallest case that shows it. */
export async function fuzz(name: string, { cases, check, isTimed }: Target): Promise<string[]> {
  const deadline = Date.now() + SECONDS * 1000;
  const findings = new Set<string>();
  let count = 0;
  const property = fc.asyncProperty(cases, async (input) => {
    count++;
    if (caseFile) writeSync(caseFile, `${name} ${fc.stringify(input)}`.padEnd(CASE_FILE_SIZE), 0);
    try {
      await check(input);
    } catch (error) {
      if (!findings.has(kindOf(error))) throw error;
    }
  });
  let seed = fc.readConfigureGlobal().seed as number;
  do {
    const limits = SECONDS > 0 ? { numRuns: ROUND_CASES, skipAllAfterTimeLimit: SHRINK_MS } : { numRuns: QUICK_CASES };
    const run = await fc.check(property, { ...limits, seed, endOnFailure: isTimed, unbiased: seed % 2 === 1 });
    if (run.counterexample !== null) {
      const error = run.errorInstance as Error;
      const trace = String(error.stack).split("\n").slice(0, TRACE_LINES).join("\n");
      findings.add(kindOf(error));
      console.error(`${name} --seed ${seed}: ${fc.stringify(run.counterexample[0])}\n${trace}`);
    }
    seed++;
  } while (Date.now() < deadline);
  if (SECONDS > 0) console.log(`${name}: ${count} cases, ${findings.size} findings`);
  return [...findings];
}
