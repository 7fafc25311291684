// What the targets ask of every parser.
import { ok } from "node:assert/strict";
import fc from "fast-check";
import type { Target } from "./harness.js";
import { type Language, tokenOf } from "./inputs.js";

/** An error that says what is wrong with an input. */
export type Refusal = Error & { readonly code: string };

/** What `read` gives, or its error if that has one of `codes`. Any other error is a fault. */
export async function refusedOr<T>(codes: readonly string[], read: () => T | Promise<T>): Promise<T | Refusal> {
  try {
    return await read();
  } catch (error) {
    if (!codes.includes((error as Refusal).code)) throw error;
    return error as Refusal;
  }
}

const GROWTH = 4;
const SIZES: readonly number[] = [1, 2, 3, 4].map((step) => 512 * GROWTH ** step);

/** Below this, a time is mostly noise. */
const SLOW_MS = 150;

/** No text of these sizes should take this long, however the time grew. */
const LONGEST_MS = 2000;

/** Linear work grows by `GROWTH` at each size, and quadratic work by its square. */
const WORST_RATIO = 2.5 * GROWTH;

/** Repeats a few tokens more and more often within a sample, and fails if `read` slows down much faster than that. */
export function growth<Each extends Language>(
  languages: Readonly<Record<string, Each>>,
  read: (text: string, name: string) => unknown,
): Target<{ name: string; before: string; unit: string; after: string }> {
  const cases = fc.constantFrom(...Object.entries(languages)).chain(([name, language]) => {
    const unit = fc.string({ unit: tokenOf(language), minLength: 1, maxLength: 3 });
    return fc.tuple(fc.constantFrom(...language.samples), fc.nat(), unit).map(([sample, place, unit]) => {
      const at = place % (sample.length + 1);
      return { name, unit, before: sample.slice(0, at), after: sample.slice(at) };
    });
  });
  const timeOf = async (text: string, name: string): Promise<number> => {
    const start = process.cpuUsage();
    await read(text, name);
    return process.cpuUsage(start).user / 1000;
  };
  return {
    cases,
    isTimed: true,
    async check({ name, before, unit, after }) {
      let last = Infinity;
      for (const size of SIZES) {
        const text = before + unit.repeat(size / unit.length) + after;
        let time = await timeOf(text, name);
        const isTooSlow = (): boolean => time > Math.min(LONGEST_MS, Math.max(SLOW_MS, WORST_RATIO * last));
        // Once may be the compiler's work, or the collector's.
        if (isTooSlow() && time < LONGEST_MS) time = await timeOf(text, name);
        ok(
          !isTooSlow(),
          `${name} slows down on ${encodeURI(unit.toWellFormed())}\n${last} ms, then ${time} ms for ${size} characters`,
        );
        // The largest size is worth its time only if the one before it raised a doubt.
        if (size === SIZES.at(-2) && time <= GROWTH * last) return;
        last = time;
      }
    },
  };
}
