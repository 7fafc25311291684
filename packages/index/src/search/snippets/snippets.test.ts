import { expect, test } from "vitest";
import { several } from "../../../test/random.js";
import { indexOf } from "../../../test/support.js";
import { snippetToHtml, snippetToTerminal } from "../../index.js";

/** Words w0, w1 and so on, with some replaced. */
const textWith = (words, length = 200) => several(length, (i) => words[i] ?? `w${i}`).join(" ");

async function shown(text, query, snippets = true, options = {}) {
  const index = await indexOf([{ id: "a", text }], options);
  const [hit] = index.search(query, { snippets, syntax: options.language ? "simple" : "interval" }).hits;
  return hit.snippets.map((snippet) => snippetToHtml(snippet).replace(/<\/?mark>/g, "*"));
}

test.each([
  ["joins contexts that touch", { 10: "a", 13: "a", 17: "a" }, "a", {}, ["…w9 *a* w11 w12 *a* w14…", "…w16 *a* w18…"]],
  [
    "takes the shortest first",
    { 10: "a", 14: "b", 50: "b", 52: "a" },
    "a b",
    { maxIntervals: 1 },
    ["…w49 *b* w51 *a* w53…"],
  ],
  ["passes over an interval that is too long", { 0: "a", 1: "b", 90: "a" }, "a b", {}, ["*a b* w2…"]],
  [
    "shows a long one by its ends",
    { 10: "a", 90: "b" },
    "a b",
    { maxLength: 4 },
    ["…w9 *a* w11 w12…", "…w88 w89 *b* w91…"],
  ],
  [
    "shows each word before a repeat",
    { 5: "a", 20: "a", 199: "b" },
    "a | b",
    { maxIntervals: 2 },
    ["…w4 *a* w6…", "…w198 *b*"],
  ],
])("selection %s", async (_, words, query, options, expected) => {
  expect(await shown(textWith(words), query, { context: 1, ...options })).toEqual(expected);
});

test.each([
  ["🎈 👩‍🚀 𠮷 Ｌamp, ŒUVRE!", "lamp oeuvre", "en", "🎈 👩‍🚀 𠮷 *Ｌamp*, *ŒUVRE*!"],
  ["Die Straße, die STRASSE", "strasse", "de", "Die *Straße*, die *STRASSE*"],
  ["İİİ İZMİR", "izmir", "tr", "İİİ *İZMİR*"],
  ["une fene\u0302tre", "fenêtres", "fr", "une *fene\u0302tre*"],
  ["今天的天气很好", "天气", "zh", "今天的*天气*很好"],
  ["the runner was running by e-mail", "the runs e-mail", "en", "the runner was *running* by *e-mail*"],
  ["colour and coloured", "colo* colur~", "en", "*colour* and *coloured*"],
  [`${"x".repeat(70_000)} walrus ${"-".repeat(70_000)} seal`, "walrus", "en", "…*walrus*…"],
  [["one two", "", "three four"], "four", "en", "three *four*"],
])("marks keep the spelling: %#", async (text, query, language, expected) => {
  expect(await shown(text, query, true, { language })).toEqual([expected]);
});

test("a document is highlighted whole, with its intervals", async () => {
  const text = textWith({ 1: "a", 3: "b", 150: "a", 151: "b" });
  const index = await indexOf([{ id: "x", text, title: "none" }]);
  const [snippet, ...others] = index.highlight("x", "a < b", { syntax: "interval" });
  const spelt = (offsets) => offsets.map((each) => text.slice(...each));
  expect([snippet.text, spelt(snippet.marks), spelt(snippet.spans), others]).toEqual([
    text,
    ["a", "b", "a b"],
    ["a w2 b", "a b"],
    [],
  ]);
  expect([index.highlight("x", "absent"), index.highlight("y", "a")]).toEqual([[], []]);
});

test("a document's text cannot become markup or control a terminal", () => {
  const snippet = { text: `<b a="1">\n\n&'\x1b[2J\u202e`, marks: [[0, 2]] };
  expect(snippetToHtml(snippet)).toBe("<mark>&lt;b</mark> a=&quot;1&quot;&gt; &amp;&#39;�[2J�");
  expect(snippetToTerminal(snippet)).toBe(`\x1b[1;33m<b\x1b[0m a="1"> &'�[2J�`);
  expect(snippetToTerminal(snippet, { color: false })).toBe(`<b a="1"> &'�[2J�`);
});
