import fc from "fast-check";
import { expect, test } from "vitest";
import { idsOf, indexOf } from "../../test/support.js";

const DOCUMENTS = [
  { id: "1", title: "red", text: "red fish" },
  { id: "2", title: "blue", text: "blue fish and e-mail" },
  { id: "3", title: "fish", text: "red bird or https://example.org/a" },
  { id: "4", title: "mail", text: "warning: not here" },
];

test.each([
  ["red blue", "123"],
  ["+red +fish", "13"],
  ["+red bird", "13"],
  ["fish -blue", "13"],
  ["fish NOT blue", "13"],
  ["-fish", "4"],
  ['"red fish"', "1"],
  ["“red fish”", "1"],
  ['fish -"red fish"', "23"],
  ["title:fish", "3"],
  ["title:(red blue)", "12"],
  ['+text:"red bird"', "3"],
  ["red AND bird", "3"],
  ["blue OR red AND bird", "23"],
  ["(blue OR red) AND text:fish", "12"],
  ["red AND NOT bird", "1"],
  ["blue OR NOT fish", "24"],
  ["e-mail", "2"],
  ["https://example.org/a", "3"],
  ["warning:", "4"],
  ["warning: here :", "4"],
  ["title: bird", "3"],
  ["AND", "2"],
  ["blue OR", "23"],
  ["NOT", "4"],
  ['"red bird', "13"],
  ["((bird", "3"],
  ["bird) blue", "23"],
  ["+!!! bird - +", "3"],
  ['() ""', ""],
  ["", ""],
])("%s finds [%s]", async (query, ids) => {
  expect(idsOf(await indexOf(DOCUMENTS), query).join("")).toBe(ids);
});

test("the words syntax reads no operators", async () => {
  expect(idsOf(await indexOf(DOCUMENTS), '-bird "NOT e-mail"', { syntax: "words" }).join("")).toBe("234");
});

test("in the words syntax, a word weighs as many times as its forms occur", async () => {
  const index = await indexOf(["runs", "walks"], { language: "en" });
  const [first, second] = index.search("walked, running or ran: it runs and runs", { syntax: "words" }).hits;
  expect([first.id, first.score / second.score]).toEqual(["0", expect.closeTo(3, 5)]);
});

test("whatever is typed is searched, and counted as it is ranked", async () => {
  const index = await indexOf(DOCUMENTS);
  const piece = fc.oneof(
    fc.constantFrom(...'()"+-: *~\\', "AND ", "OR ", "NOT ", "title:", "red ", "fish", "\u0301"),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const typed = fc.array(piece, { maxLength: 40, size: "max" }).map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(typed, (query) => index.count(query) === index.search(query, { snippets: true }).hits.length),
    {
      numRuns: 3000,
      examples: [["(".repeat(50_000)], ["-(red ".repeat(5000)], ["red ".repeat(100_000)], ["天".repeat(70_000)]],
    },
  );
});
