// What the property tests of operators and of scorers share.
import fc from "fast-check";
import { expect } from "vitest";
import { FALSE, TRUE } from "../src/low-level.js";
import { Model } from "./model.js";
import { intervalQuery, several, smallCorpus } from "./random.js";
import { indexOf, seededRandom } from "./support.js";

export function valueIn(iterator, field) {
  const intervals = iterator.intervalIterator(field);
  if (intervals === TRUE || intervals === FALSE) return intervals === TRUE ? "TRUE" : "FALSE";
  return Array.from(intervals, ({ left, right }) => [left, right]);
}

/** Runs a check on random queries, four deep, over random indexes of two fields, several segments and deletions. */
export function forRandomQueries(check, { runs = 40, annotates = true } = {}) {
  const property = fc.asyncProperty(fc.noShrink(fc.integer()), async (seed) => {
    const random = seededRandom(seed);
    const documents = smallCorpus(random);
    const commitEvery = 2 + random(12);
    // A segment whose documents are all deleted is dropped, so each keeps its first.
    const deleted = documents.filter((_, i) => i % commitEvery > 0 && random(8) === 0).map(({ id }) => id);
    const index = await indexOf(documents, { commitEvery, deleted, merge: false });
    const model = new Model(documents, deleted);
    for (const query of several(50, (i) => intervalQuery(random, 1 + (i % 4), { annotates }))) {
      check({ index, model, query, random, expected: model.matches(query), label: JSON.stringify(query) });
    }
  });
  return fc.assert(property, { numRuns: runs });
}

function addsUp({ value, details }, total = value) {
  const isNear = (other) => Math.abs(value - other) <= 1e-5 * Math.max(1, Math.abs(value));
  const parts = details.reduce((sum, detail) => sum + detail.value, 0);
  return isNear(total) && (details.length === 0 || isNear(parts)) && details.every((detail) => addsUp(detail));
}

/** Each hit's explanation comes to its score, and each node of it to the sum of its details. */
export function expectExplained(hits, label = "") {
  expect(
    hits.filter(({ explanation, score }) => !addsUp(explanation, score)),
    label,
  ).toEqual([]);
}
