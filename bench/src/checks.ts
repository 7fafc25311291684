import type { Variant } from "./drivers/millrace.js";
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

export function checkTopLists(name: string, dir: string, queries: readonly Query[], variant: Variant = {}): Check {
  const command = [...MILLRACE_DRIVER, "verify", dir, writeQueryFile(dir, queries), JSON.stringify(variant)];
  const wrong: string[] = JSON.parse(run(command));
  return { claim: `${name} has the top 10 of exhaustive scoring`, failures: wrong.map((text) => `\`${text}\``) };
}
