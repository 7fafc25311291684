import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { idsOf, indexOf, scoresOf } from "../../test/support.js";
import { loadAnalysis } from "./analysis.js";
import { stemmerFor } from "./stemmers.js";

const analysisOf = (language) => loadAnalysis({ language, stemmer: stemmerFor(language) });

/** By language, groups of forms of one word. */
const FORMS = {
  ar: ["مدرسة المدرسة مدرسه", "كتاب الكتاب كِتَاب"],
  da: ["værelse værelset værelser", "hjælpeløs hjælpeløse hjælpeløst"],
  de: ["Haus Häuser Häusern", "Straße STRASSEN"],
  el: ["άνθρωπος ανθρώπου ΑΝΘΡΩΠΟΙ", "δρόμος δρόμοι"],
  en: ["navigate navigation navigating", "café cafes"],
  es: [
    "información informaciones informar",
    "comió comía comer comieron",
    "precio precios",
    "francés francesa franceses",
    "necesario necesaria necesarios",
    "hablar hablará hablarían hablábamos",
  ],
  fi: ["kylä kylässä kylästä", "talo talossa taloissa"],
  fr: ["fermé fermée fermées fermer fermèrent", "étudié étudier", "activité activités", "premier première"],
  hu: ["ház házból házról háznál", "lámpa lámpát lámpában lámpák", "ajtó ajtók ajtóban"],
  it: ["possibilità possibile", "parlare parlerà parlerò", "libero libera liberi"],
  nb: ["bil bilen bilene", "kjærlighet kjærligheten"],
  nl: ["boek boeken", "mogelijkheid mogelijkheden"],
  nn: ["bil bilane", "hus huset"],
  no: ["hjelpeløs hjelpeløse", "hus huset"],
  pt: ["informação informações informar", "nação nações", "brasileiro brasileira", "falar falarão falávamos"],
  ro: ["informație informaţia informații informațiile", "lucrează lucrând lucra"],
  ru: ["книга книги книгой", "ёлка елки"],
  sv: ["flicka flickor flickorna", "hjälplös hjälplösa hjälplöst"],
  ta: ["பள்ளி பள்ளிகள்", "புத்தகம் புத்தகங்கள்"],
  tr: ["kitap KİTAPLARI kitabı", "göz gözler gözlerde", "çocuk çocuğu", "gelmiş geldi"],
};

describe.each(Object.entries(FORMS))("in language %s", (language, groups) => {
  test("a word finds its other forms and no other word, with or without its accents", async () => {
    const forms = groups.map((group) => group.split(" "));
    const index = await indexOf(
      forms.flat().map((form) => ({ id: form, text: form })),
      { language },
    );
    const { foldToken } = await analysisOf(language);
    for (const group of forms) {
      for (const query of [...group, ...group.map(foldToken)]) {
        expect(idsOf(index, query), query).toEqual(group.toSorted());
      }
    }
  });

  test("every stem is a term", async () => {
    const { stemmer, termsOf, foldToken } = await analysisOf(language);
    const unit = fc.constantFrom(...new Set(groups.join("")), "天", "𐐨");
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 300, size: "max" }), (text) => {
        for (const stem of termsOf(text).map(stemmer)) expect(foldToken(stem) || undefined).toBe(stem);
      }),
      { numRuns: 30 },
    );
  });

  test("the stop words are terms", async () => {
    const { stopWords, termsOf } = await analysisOf(language);
    expect(stopWords.size).toBeGreaterThan(20);
    expect([...stopWords].flatMap(termsOf)).toEqual([...stopWords]);
  });
});

test("a stop word of any language matches and weighs nothing", async () => {
  const index = await indexOf(["für", "Kinder"], { language: "de" });
  expect(scoresOf(index, "FÜR Kinder")).toEqual({ ...scoresOf(index, "Kinder"), 0: 0 });
});

test("ı and i are two letters in Turkish and Azerbaijani only", async () => {
  const analyses = await Promise.all(["tr", "az", "de", undefined].map(analysisOf));
  const terms = analyses.map(({ termsOf }) => termsOf("KIR kır KİR kir").join(" "));
  expect(terms).toEqual(["kır kır kir kir", "kır kır kir kir", "kir kir kir kir", "kir kir kir kir"]);
});

describe("what is typed finds what is written, and marks it", () => {
  // The query, a text that it finds with the marked part in brackets, and a text that it does not find.
  test.each([
    ["don't", "I [don’t] know", "I do not know"],
    ["м'ясо", "свіже [мʼясо]", "м’яч"],
    ["ecole", "à l’[école]", "écolier"],
    ["C#", "written in [C]# today", "written in F#"],
    [".NET", "on .[NET] 8", "network"],
    ["1,000", "about [1,000] people", "000 and 1"],
    ["ann@example.org", "mail [ann@example.org] now", "bob@example.org and ann"],
    ["office", "the [oﬃce] door", "offices"],
    ["acme", "[Acme]™ tools", "acmetm"],
    ["m2", "40 [m²] flat", "40 m flat"],
    ["5kg", "[5㎏] bag", "5㎞"],
    ["ΟΔΟΣ", "η [οδός] μας", "οδοί"],
    ["مدرسه", "في [مَدْرَسَة] جديدة", "مدرس"],
    ["اسلام", "[إِسْـــلام]", "سلام"],
    ["موسي", "[موسى]", "موس"],
    ["كتابي", "[کتابی]", "كتاب"],
    ["میخواهم", "من [می\u200cخواهم]", "می"],
    ["1403", "سال [۱۴۰۳]", "۱۴۰۴"],
    ["שלום", "\u200f[שָׁלוֹם]\u200f", "שלם"],
    ["ספר", "בית־[סֵפֶר]", "ספרים"],
    ["한국", `[${"한국".normalize("NFD")}]어`, "하구"],
    ["ガイド", "旅の[ｶﾞｲﾄﾞ]です", "カイト"],
    ["日本", "[\u2f47本]語", "本日"],
    ["ทำงาน", "ไป[ท\u0e4d\u0e32งาน]ทุกวัน", "ทางาน"],
    ["ខ្មែរ", "ភាសា[ខ្មែរ]ងាយ", "ខែ"],
    ["བོད", "[བོད]་སྐད།", "བད"],
    ["👍", "good [👍🏽]!", "👎🏽"],
    ["❤", "we [❤️] it", "💙"],
    ["👩‍🚀", "an [👩🏾‍🚀] flew", "🚀 👩"],
    ["🇸🇪", "🇳🇴[🇸🇪]", "🇺🇸🇪🇸"],
    ["\u{2ebf0}", "天[\u{2ebf0}]气", "天\u{2ebf1}气"],
    ["lantern\ud83c", "\udc00\ud800[lantern]", "\ud83c"],
  ])("%s", async (query, marked, other) => {
    const index = await indexOf([marked.replace(/[[\]]/g, ""), other]);
    const { hits } = index.search(query, { snippets: true });
    expect(hits.map(({ id }) => id)).toEqual(["0"]);
    const [{ text, marks }] = hits[0].snippets;
    expect(text.slice(marks[0][0], marks.at(-1)[1])).toBe(marked.match(/\[(.*)\]/)[1]);
  });
});

test("ı and i are two letters in Turkish and Azerbaijani only, whichever index was built before", async () => {
  const texts = ["KIR", "kır", "KİR", "kir"];
  const found = [];
  for (const language of ["tr", "de", "az", undefined]) {
    const index = await indexOf(texts, { language });
    found.push(texts.map((text) => idsOf(index, text).join("")).join(" "));
  }
  expect(found).toEqual(["01 01 23 23", "0123 0123 0123 0123", "01 01 23 23", "0123 0123 0123 0123"]);
});
