import { expect, onTestFinished, test, vi } from "vitest";
import { several } from "../../test/random.js";
import { idsOf, indexOf, refusal } from "../../test/support.js";
import { q } from "../index.js";
import { parsePayload } from "./payloads.js";

const schema = { text: "text", n: "integer", x: "float", day: "date" };
const DOCUMENTS = [
  { id: "a", text: "mill", n: -3, x: 0.1, day: "1969-12-31" },
  { id: "b", text: "mill", n: "7", x: -2.5e10, day: new Date("2024-02-29T12:00:00Z") },
  { id: "c", text: "weir", n: Number.MAX_SAFE_INTEGER, x: null, day: "2024-02-29T14:00+02:00" },
  { id: "d", text: "mill" },
];

test("an iterator gives each document's values, or null", async () => {
  const iterator = (await indexOf(DOCUMENTS, { schema })).iterator("mill");
  expect(iterator.payload("n")).toBeNull();
  expect(Array.from(iterator, () => ["n", "x", "day", "text"].map((field) => iterator.payload(field)))).toEqual([
    [-3, 0.1, -86_400_000, null],
    [7, -2.5e10, Date.UTC(2024, 1, 29, 12), null],
    [null, null, null, null],
  ]);
});

test.each([
  ["n:[-3 .. 7]", "ab"],
  ["n:[-2 .. 6] | n:[7 .. -3]", ""],
  ["n:[9007199254740991 ..]", "c"],
  ["x:[..]", "ab"],
  ["x:[0.1 .. 0.1]", "a"],
  ["day:[2024 .. 2024-02-29T12:00:00Z]", "bc"],
  ["mill !n:[0 ..]", "ad"],
  [q.range("day", { to: new Date(0) }), "a"],
])("the range %j includes both its bounds", async (query, ids) => {
  const index = await indexOf(DOCUMENTS, { schema, commitEvery: 1, merge: false });
  expect(idsOf(index, query, { syntax: "interval" }).join("")).toBe(ids);
});

test.each([
  ["n:[1.5 ..]", 'the field "n" takes a whole number'],
  ["day:[2023-02-29 ..]", 'the field "day" takes a date'],
  [q.range("day", { from: new Date(NaN) }), 'the field "day" takes a date'],
  ["mill < n:[1 ..]", "a range has no positions"],
  ["[1 .. 2]", "a range needs a number or date field"],
])("the range %j is refused", async (query, problem) => {
  const index = await indexOf(DOCUMENTS, { schema });
  expect(() => index.search(query, { syntax: "interval" })).toThrow(refusal("INVALID_QUERY", problem));
});

test("values follow their documents through merges, replacements and deletions", async () => {
  const documents = several(90, (i) => ({ id: `d${i % 60}`, text: "mill", n: i % 7 < 3 ? undefined : i }));
  const index = await indexOf(documents, { schema, commitEvery: 2, deleted: ["d4", "d40"] });
  const iterator = index.iterator("mill");
  const found = Array.from(iterator, (document) => [index.idOf(document), iterator.payload("n")]);
  const live = documents.filter(({ id }) => id !== "d4" && id !== "d40").map(({ id, n }) => [id, n ?? null]);
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(live));
});

test.each([
  ["n", 1.5],
  ["n", 2 ** 53],
  ["n", [1, 2]],
  ["x", "1e999"],
  ["x", ""],
  ["x", true],
  ["day", "2023-02-30"],
  ["day", "2023-01-01T25:00"],
  ["day", "March 3"],
])("a document whose %s is %j is refused, by its id and the field", async (field, value) => {
  const error = await indexOf([DOCUMENTS[0], { id: "odd-one", [field]: value }], { schema }).catch((thrown) => thrown);
  expect(error).toEqual(refusal("INVALID_DOCUMENT", `field "${field}"`));
  expect(error.message).toContain("odd-one");
});

test.each(["America/Los_Angeles", "Asia/Kolkata"])("a time with no zone is in UTC, even in %s", (zone) => {
  vi.stubEnv("TZ", zone);
  onTestFinished(() => vi.unstubAllEnvs());
  expect(new Date(0).getTimezoneOffset()).not.toBe(0);
  expect(parsePayload("date", "2024-03-10 02:30")).toBe(Date.UTC(2024, 2, 10, 2, 30));
  expect(parsePayload("date", "2024-03")).toBe(Date.UTC(2024, 2));
});

test("a long run of digits that is no number is refused without backtracking", () => {
  expect(parsePayload("float", `${"1".repeat(1_000_000)}x`)).toBeNaN();
});
