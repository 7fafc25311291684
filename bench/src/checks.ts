import { isDeepStrictEqual } from "node:util";
import type { TopList, Variant } from "./drivers/millrace.js";
import { MODES } from "./drivers/protocol.js";
import { MILLRACE_DRIVER } from "./engines/millrace.js";
import { type Searches, writeQueryFile } from "./measure/search.js";
import type { Query } from "./queries/query.js";
import { run } from "./run.js";

export interface Check {
  claim: string;
  /** Empty when the claim holds. */
  failures: string[];
}

export interface Answers {
  name: string;
  searches: Searches;
}

/** Compares the queries that both answered. */
export function checkHitCounts(reference: Answers, other: Answers): Check {
  const failures = MODES.flatMap((mode) => {
    const expected = new Map(reference.searches[mode]?.queries.map(({ text, hits }) => [text, hits]));
    return (other.searches[mode]?.queries ?? [])
      .filter(({ text, hits }) => expected.has(text) && expected.get(text) !== hits)
      .map(({ text, hits }) => `\`${text}\` (${mode}): ${other.name} ${hits}, ${reference.name} ${expected.get(text)}`);
  });
  return { claim: `${other.name} has the hit counts of ${reference.name}`, failures };
}

export function topLists(dir: string, queries: readonly Query[], variant: Variant): TopList[] {
  return JSON.parse(run([...MILLRACE_DRIVER, "top", dir, writeQueryFile(dir, queries), JSON.stringify(variant)]));
}

/** Slow on a large corpus, so one result serves every index that holds the same words. */
export function scoreExhaustively(dir: string, queries: readonly Query[]): TopList[] {
  return topLists(dir, queries, { search: { exhaustive: true } });
}

/** Fails for each query whose top ten differ, in an id or a score, from its list in `expected`. */
export function checkTopLists(
  name: string,
  dir: string,
  queries: readonly Query[],
  expected: readonly TopList[],
  variant: Variant = {},
): Check {
  const found = topLists(dir, queries, variant);
  const wrong = queries.filter((_, i) => !isDeepStrictEqual(found[i], expected[i]));
  return { claim: `${name} has the top 10 of exhaustive scoring`, failures: wrong.map(({ text }) => `\`${text}\``) };
}
