import { expect, test } from "vitest";
import { indexOf, scoresOf } from "../../test/support.js";

test.each([
  ["the cat", "simple", { 0: 1, 1: 0, 2: 1 }],
  ["The, cat?", "simple", { 0: 1, 1: 0, 2: 1 }],
  ["the +cat", "simple", { 0: 1, 2: 1 }],
  ["+the cat", "simple", { 0: 2, 1: 1 }],
  ['"the cat"', "simple", { 0: 2 }],
  ['"the" cat', "simple", { 0: 2, 1: 1, 2: 1 }],
  ["the of", "simple", { 0: 1, 1: 1 }],
  ["the -cat", "simple", { 1: 1 }],
  ["The the cat cat", "words", { 0: 2, 1: 0, 2: 2 }],
  ["the", "words", { 0: 1, 1: 1 }],
  ["the | cat", "interval", { 0: 2, 1: 1, 2: 1 }],
])("a stop word has no weight only when optional beside other words: %s (%s)", async (text, syntax, scores) => {
  const index = await indexOf(["the cat", "the dog", "cat"], { language: "en" });
  expect(scoresOf(index, text, { syntax, scorer: "count" })).toEqual(scores);
});

test("a stop word that is still being typed is completed", async () => {
  const index = await indexOf(["panama hat", "panama theatre", "theory"], { language: "en" });
  const ranked = (text) => index.search(text, { asYouType: true }).hits.map(({ id }) => id);
  expect(ranked("panama the")[0]).toBe("1");
  expect(ranked("panama the").sort()).toEqual(["0", "1", "2"]);
  expect(ranked("panama the ")).toEqual(["0", "1"]);
});
