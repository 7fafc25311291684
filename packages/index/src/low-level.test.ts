import { expect, test } from "vitest";
import { refusal, temporaryFolder } from "../test/support.js";
import * as millrace from "./index.js";
import { Int64List, openFileStream, readRanks, SortedFloatMap } from "./low-level.js";

const NO_BYTES = new Uint8Array(0);
const SCORERS = Object.entries(millrace).filter(([name]) => /^[A-Z].*Scorer$/.test(name));

test.each([
  ...SCORERS.map(([name, Scorer]) => [name, (options) => new Scorer(options)]),
  ["LinearAggregator", (options) => new millrace.LinearAggregator([], options)],
  ["openCollectionBuilder", (options) => millrace.openCollectionBuilder(temporaryFolder(), options)],
  ["readRanks", (options) => readRanks(NO_BYTES, options)],
  ["openFileStream", (options) => openFileStream(NO_BYTES, options)],
  ["Int64List", (options) => new Int64List(openFileStream(NO_BYTES), options)],
  ["SortedFloatMap", (options) => new SortedFloatMap([], options)],
])("%s refuses a misspelt option", async (_, make) => {
  await expect(async () => make({ weight: 1 })).rejects.toEqual(refusal("INVALID_ARGUMENT", 'no option "weight"'));
});
