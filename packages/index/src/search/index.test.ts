import { describe, expect, test } from "vitest";
import { several } from "../../test/random.js";
import { indexOf } from "../../test/support.js";
import { BM25Scorer, TfIdfScorer } from "../index.js";
import { END } from "../low-level.js";

const TEXTS = ["a c c", "d z", "a x z", "c x x", "q"];

describe("search", () => {
  test("scores by Lucene's BM25 formula, or by TF-IDF", async () => {
    const index = await indexOf(TEXTS);
    const idf = Math.log(1 + 3.5 / 2.5);
    expect(index.search("c").hits).toEqual([
      { id: "0", score: expect.closeTo((idf * 2) / (2 + 1.2 * (0.25 + (0.75 * 3) / 2.4)), 6) },
      { id: "3", score: expect.closeTo(idf / (1 + 1.2 * (0.25 + (0.75 * 3) / 2.4)), 6) },
    ]);
    expect(index.search("c", { scorer: "tfidf" }).hits[0].score).toBeCloseTo((Math.log(5 / 2) * 2) / 3, 6);
    expect(index.search("c", { scorer: "bm25(k1=0.9, b=0.4)" })).toEqual(
      index.search("c", { scorer: new BM25Scorer({ k1: 0.9, b: 0.4 }) }),
    );
  });

  test("pages with limit and offset, and counts on request", async () => {
    const index = await indexOf(several(30, (i) => `a${" b".repeat(i)}`));
    expect(index.search("a", { offset: 27, limit: 5, total: true })).toMatchObject({
      total: 30,
      hits: [{ id: "27" }, { id: "28" }, { id: "29" }],
    });
    expect(index.search("a", { limit: 0, total: true })).toEqual({ total: 30, hits: [] });
  });

  test("adds fields, intervals and snippets to hits", async () => {
    const text = `${"filler ".repeat(50)}The Quick, brown fox.${" filler".repeat(50)}`;
    const index = await indexOf([{ id: "a", title: "天气很好", text, year: 1990 }]);
    const [hit] = index.search('"quick brown" 天气', { fields: ["year"], intervals: true, snippets: true }).hits;
    expect([hit.fields, hit.intervals]).toEqual([{ year: 1990 }, { title: [[0, 1]], text: [[51, 52]] }]);
    expect(hit.snippets.map(({ text, marks }) => marks.map((mark) => text.slice(...mark)))).toEqual([
      ["天气"],
      ["Quick, brown"],
    ]);
    expect(hit.snippets[1].text.split(" ")).toHaveLength(18);
  });

  test("returns nested fields by their dotted names, and finds tokens by their field", async () => {
    const document = { id: "a", tag: ["NN"], by: [{ name: "Ada" }, { name: "Bo" }], at: { year: 1 } };
    const index = await indexOf([document], { schema: { tag: "tokens" } });
    expect(index.search("tag:nn", { fields: ["by.name", "at.year", "at.day"] }).hits[0].fields).toStrictEqual({
      "by.name": ["Ada", "Bo"],
      "at.year": 1,
    });
  });

  test("finds nothing in an empty index", async () => {
    const index = await indexOf([]);
    expect(["a", '"a b"', "-a", ""].map((query) => index.search(query, { total: true }))).toEqual(
      several(4, () => ({ total: 0, hits: [] })),
    );
  });

  test.each([
    [{ limit: -1 }, "limit must be a whole number of at least 0, not -1"],
    [{ syntax: "sql" }, 'not "sql"'],
    [{ scorer: "bm26" }, /bm26.*bm25/],
    [{ scorer: "bm25(k=1)" }, 'no parameter "k"'],
    [{ scorer: "bm25(b=2)" }, "b must be a number from 0 to 1, not 2"],
    [{ scorer: "bm25f(weight.titel=3)" }, 'names a field "titel", but the index has: text'],
    [{ scorer: "bm25 + rank(field=nope)" }, 'names a field "nope"'],
    [{ snippets: true }, "built without its documents' text"],
  ])("refuses %j", async (options, message) => {
    const index = await indexOf(TEXTS, { store: false });
    expect(() => index.search("a", options)).toThrow(message);
  });
});

test("a scorer wraps an iterator, and can score one field", async () => {
  const index = await indexOf([
    { id: "a", title: "x", text: "x y" },
    { id: "b", title: "z", text: "z" },
  ]);
  const scorer = new TfIdfScorer();
  scorer.wrap(index.iterator("x"));
  expect(scorer.nextDocument()).toBe(0);
  expect([scorer.score("title"), scorer.score("text"), scorer.score()]).toEqual(
    [1, 0.5, 1.5].map((share) => expect.closeTo(share * Math.LN2, 6)),
  );
  expect(scorer.nextDocument()).toBe(END);
});
