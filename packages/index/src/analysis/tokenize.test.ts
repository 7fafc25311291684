import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { idsOf, indexOf } from "../../test/support.js";
import { tokenize } from "./tokenize.js";

const termsOf = (text) => tokenize(text).map(({ term }) => term);

describe("a text is cut into terms", () => {
  test.each([
    ["Hello, WORLD! e-mail 3.14 snake_case", "hello world e mail 3 14 snake case"],
    ["École fene\u0302tre Łódź Ærø", "ecole fenetre lodz aero"],
    ["Straße STRASSE ẞ ΟΔΟΣ οδός İZMİR", "strasse strasse ss οδοσ οδοσ izmir"],
    ["ＰＤＦ ﬁne x² Acme™", "pdf fine x2 acme"],
    ["мой мои\u0306 мои ёж", "мой мой мои еж"],
    ["दिल दाल", "दिल दाल"],
    ["كَتَبَ שָׁלוֹם", "كتب שלום"],
    ["天气abc ｶﾞ 한국 \u1112\u1161\u11ab", "天 气 abc ガ 한 국 한"],
    ["soft\u00adhyphen 🎈!", "softhyphen 🎈"],
  ])("%s", (text, terms) => expect(termsOf(text).join(" ")).toBe(terms));

  test("with offsets into its own spelling", () => {
    const text = "🎈 İİ Ｌantern";
    expect(tokenize(text).map(({ start, end }) => text.slice(start, end))).toEqual(["🎈", "İİ", "Ｌantern"]);
  });
});

test("an over-long word is found by its start and costs its document nothing", async () => {
  const index = await indexOf([`${"qz7k".repeat(17_500)} walrus`, `${"я".repeat(200)} walrus`]);
  expect([idsOf(index, "walrus"), idsOf(index, "qz7k".repeat(100)), idsOf(index, "я".repeat(150))]).toEqual([
    ["0", "1"],
    ["0"],
    ["1"],
  ]);
});

/** Each document's terms in order, as the kernels indexed them. */
async function indexedTerms(texts) {
  const reader = (await indexOf([...texts, "x"], { store: false })).reader("text");
  const terms = [...texts, "x"].map(() => []);
  for (let iterator = reader.nextIterator(); iterator !== null; iterator = reader.nextIterator()) {
    for (const document of iterator)
      for (const position of iterator.positions()) terms[document][position] = iterator.term;
  }
  return terms.slice(0, -1);
}

describe("the tokenizer kernel gives the terms that the reference gives", () => {
  const AWKWARD = [
    ..."aZ09 .-_@[`{/:éßИиуіΣς天ｶﾞか한क़ा்ொกำุ่🎈ﷺ½ǅ\u0301\u0306\u0308\u0345\u093c\u094d\u3099\u1112\u1161\u11ab\u200d\u00ad\u0640\u0654\u0bbe\u0bc6\u0f71\u0f73\u0f72\ud800\0",
  ];
  const text = fc.oneof(
    fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 40, size: "max" }),
    fc.string({ unit: "binary", maxLength: 20 }),
    fc.string({ unit: fc.constantFrom(..."aBcdefg1 "), maxLength: 200, size: "max" }),
    fc
      .array(fc.tuple(fc.constantFrom("A", "é", "अ", " "), fc.nat(5000)), { maxLength: 5 })
      .map((runs) => runs.map(([unit, times]) => unit.repeat(times)).join("")),
  );

  test("on random texts", () =>
    fc.assert(
      fc.asyncProperty(fc.array(text, { minLength: 50, maxLength: 50 }), async (texts) => {
        expect(await indexedTerms(texts)).toEqual(texts.map(termsOf));
      }),
      { numRuns: 60, endOnFailure: true },
    ));

  test("on every character of the first two planes, alone and between letters", async () => {
    const characters = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code));
    const texts = Array.from({ length: 0x200 }, (_, row) =>
      characters
        .slice(row << 8, (row + 1) << 8)
        .map((character) => `${character} и${character}${character}a`)
        .join(" "),
    );
    expect((await indexedTerms(texts)).map(String)).toEqual(texts.map((each) => String(termsOf(each))));
  });
});
