import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { idsOf, indexOf } from "../../test/support.js";
import { casingOf, foldToken, foldTokenWith } from "./fold.js";
import { termsOf, termsWith, tokenize, tokenizeWith } from "./tokenize.js";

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
    ["don't don’t мʼясо Hawaiʻi", "don t don t м ясо hawai i"],
    ["C# .NET 1,000 ann@example.org", "c net 1 000 ann example org"],
    ["Acme® Brand℠ ©2020 №5 25℃ 5㎏ Ⓐⓑ ⑴a ①② 1½ H₂O", "acme brand 2020 no 5 25 c 5kg ab 1 a 1 2 1 1⁄2 h2o"],
    ["I ı İ i I\u0307", "i i i i i"],
    ["٢٠٢٤ ۲۰۲۴ २०२४ ๒๕๖๗", "2024 2024 2024 2567"],
    ["🇺🇸🇪🇸🇫 👍🏽 ❤️ 1️⃣", "🇺🇸 🇪🇸 🇫 👍 ❤ 1"],
    ["a\ud800b \udc00", "a b"],
  ])("%s", (text, terms) => expect(termsOf(text).join(" ")).toBe(terms));

  test("with offsets into its own spelling", () => {
    const text = "🎈 İİ Ｌantern";
    expect(tokenize(text).map(({ start, end }) => text.slice(start, end))).toEqual(["🎈", "İİ", "Ｌantern"]);
  });
});

test("in Turkic casing I is the capital of ı, and İ of i", () => {
  const text = "ISPARTA ılık İZMİR I\u0307zmir MİLLÎ MI\u0307LLI\u0302 ＩＳＩ";
  const tokens = tokenizeWith("turkic", text);
  expect(tokens.map(({ term }) => term).join(" ")).toBe("ısparta ılık izmir izmir milli milli ısı");
  expect(tokens.map(({ start, end }) => text.slice(start, end))).toEqual(text.split(" "));
  expect(termsWith("turkic", "İ\u094d")).toEqual(["i\u094d"]);
  expect(["KIR-I", "KİR-I"].map((token) => foldTokenWith("turkic", token))).toEqual(["kır-ı", "kir-ı"]);
});

describe("the version of Node makes no difference", () => {
  test("a character that Unicode 15.0 lacks is a word of its own, and is not folded", () => {
    // An ideograph of 15.1; and of 16.0, an emoji, the capital of ɤ, and an outlined A.
    const later = ["\u{2ebf0}", "\u{1fae9}", "\ua7cb", "\u{1ccd6}"];
    expect(termsOf(`A${later.join("")}É`)).toEqual(["a", ...later, "e"]);
    expect(foldToken(`A${later.join("")}É`)).toBe(`a${later.join("")}e`);
  });

  // A new digest means that existing indexes hold terms which queries no longer give.
  test.each([
    ["standard", "356ce0673a73a189"],
    ["turkic", "c76f2a3f68355afc"],
  ])("to the terms of any character, in %s casing", (casing, digest) => {
    const hash = createHash("sha256");
    // The planes left out have only private and unassigned characters, or ideographs.
    for (const plane of [0, 1, 2, 14]) {
      const characters = Array.from({ length: 0x10000 }, (_, low) => String.fromCodePoint((plane << 16) + low));
      hash.update(termsWith(casing, characters.map((character) => `I${character}a`).join(" ")).join(" "));
    }
    expect(hash.digest("hex").slice(0, 16)).toBe(digest);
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
async function indexedTerms(texts, language) {
  const reader = (await indexOf([...texts, "x"], { store: false, language })).reader("text");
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
    ..."IİıiÎＩ\u0307\u0302\u05b4🇺🇸🏽⑴ŀ٣ةา\u{1fae9}\u{16d67}\u0897",
  ];
  const text = fc.oneof(
    fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 40, size: "max" }),
    fc.string({ unit: "binary", maxLength: 20 }),
    fc.string({ unit: fc.constantFrom(..."aBcdeIi1 "), maxLength: 200, size: "max" }),
    fc
      .array(fc.tuple(fc.constantFrom("A", "I", "é", "अ", " "), fc.nat(5000)), { maxLength: 5 })
      .map((runs) => runs.map(([unit, times]) => unit.repeat(times)).join("")),
  );

  const language = fc.constantFrom(undefined, "az");

  test("on random texts, in either casing by turns", () =>
    fc.assert(
      fc.asyncProperty(fc.array(text, { minLength: 50, maxLength: 50 }), language, async (texts, language) => {
        expect(await indexedTerms(texts, language)).toEqual(texts.map((each) => termsWith(casingOf(language), each)));
      }),
      { numRuns: 60, endOnFailure: true },
    ));

  test.each([undefined, "az"])("on every character of the first two planes, in language %s", async (language) => {
    const characters = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code));
    const texts = Array.from({ length: 0x200 }, (_, row) =>
      characters
        .slice(row << 8, (row + 1) << 8)
        .map((character) => `${character} и${character}${character}I${character}`)
        .join(" "),
    );
    const expected = texts.map((each) => String(termsWith(casingOf(language), each)));
    expect((await indexedTerms(texts, language)).map(String)).toEqual(expected);
  });
});
