import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pick, several } from "../../test/random.js";
import { idsOf, indexOf, intervalsOf, refusal, scoresOf, seededRandom } from "../../test/support.js";
import { MillraceError, parseQuery, printQuery, q } from "../index.js";

const syntax = "interval";
const r = String.raw;

test.each([
  ["a b < c", q.ordered(q.and("a", "b"), "c")],
  ["a | b - c", q.difference(q.or("a", "b"), "c")],
  ["a < b | c", q.or(q.ordered("a", "b"), "c")],
  ["a b ^ c < d", q.ordered(q.align(q.and("a", "b"), "c"), "d")],
  ["a - b -> c - d", q.within(q.difference("a", "b"), q.difference("c", "d"))],
  ["a -> b {{x -> y; z → w}}", q.remap(q.within("a", "b"), { x: "y", z: "w" })],
  ["a b + c", q.and("a", q.multiTerm("b", "c"))],
  ["a{2} + b", { type: "multiTerm", operands: [q.weight("a", 2), q.term("b")] }],
  ["a b~3", q.and("a", q.lowPass("b", 3))],
  ["!a~3", q.lowPass(q.not("a"), 3)],
  ["title:a b", q.and(q.field("title", "a"), "b")],
  ["!title:a", q.not(q.field("title", "a"))],
  ["// title : a", q.annotation(q.field("title", "a"))],
  ["title:(a + b)", q.field("title", q.multiTerm("a", "b"))],
  ['("a b"){2}', q.weight(q.phrase("a", "b"), 2)],
  ['"a b"~5', q.lowPass(q.phrase("a", "b"), 5)],
  ['"a"', q.term("a")],
  ['"$ a $ $ (b | c) d*{.5} $"', q.phrase(null, "a", null, null, q.or("b", "c"), q.weight(q.prefix("d"), 0.5))],
  ["a - [[1:2]] b", q.difference("a", "b", [1, 2])],
  ["a ← [[0:3]] b", q.containing("a", "b", [0, 3])],
  ["a AND b & c ∧ d\t\r\ne", q.and("a", "b", "c", "d", "e")],
  ["a OR b | NOT c ∨ d", q.or("a", "b", q.not("c"), "d")],
  ["⊤ ⊥ #TRUE #FALSE #12", q.and(q.TRUE, q.FALSE, q.TRUE, q.FALSE, q.termNumber(12))],
  ["ANDY and //x a.b/c'd>e=f", q.and("ANDY", "and", "//x", "a.b/c'd>e=f")],
  ["e-mail", q.difference("e", "mail")],
  ["a<-b", q.containing("a", "b")],
  [r`e\-mail \AND a\ b \\ \∧ \=x`, q.and("e-mail", "AND", "a b", "\\", "∧", "=x")],
  ["=runs = =ru*", q.and(q.exact("runs"), "=", q.prefix("ru"))],
  ["n:[-1.5 .. 1e+3]", q.range("n", { from: -1.5, to: "1e+3" })],
  ["n:[.. 5] n:[5 ..] n:[ .. ]", q.and(q.range("n", { to: 5 }), q.range("n", { from: 5 }), q.range("n", {}))],
  ["a b, c {{x -> y}}", q.fallback(q.and("a", "b"), q.remap("c", { x: "y" }))],
])("%s is read by the rules of precedence and spelling", (text, tree) => {
  expect(parseQuery(text)).toEqual(tree);
});

test.each([
  ["", 1, 'a word, a phrase or "(", but the query ends'],
  ["a - b - c", 7, "parentheses around"],
  ["a -> b <- c", 8, "parentheses around"],
  ["(a ^ b ^ c)", 8, "parentheses around"],
  ["title:!a", 7, 'a word, a phrase or "(", but found "!"'],
  ["!!a", 2, "a word"],
  ["! // a", 3, "a word"],
  ["x:y:a", 4, "an operator"],
  ['"a b"{2}', 6, "an operator"],
  ['"a | b"', 4, 'a word, "(" or the closing quote'],
  ['"a b', 5, 'a word, "(" or the closing quote'],
  ['"$"', 3, 'a word or "("'],
  ["title:a + b", 1, "a plain word"],
  ["a + b*", 5, "a plain word"],
  ["a + b + a", 9, "different words"],
  ["a~0", 3, "a length of at least 1"],
  ["a~1.5", 3, "a length"],
  ["a~3_b", 3, "a length"],
  ["a~2~3", 4, "an operator"],
  ["a{-1}", 3, "a weight"],
  ["a{1}{2}", 5, "an operator"],
  ["a - [[1,2]] b", 8, '":"'],
  ["a - [[-1:2]] b", 7, "a margin"],
  ["n:[1..5]", 8, '".."'],
  ["n:[1 .. 5", 10, '"]"'],
  ["#x", 2, "a term number"],
  ["(a, b)", 3, 'an operator or ")"'],
  ["a,", 3, "a word"],
  ["a {{x y}}", 7, '"->"'],
  ["a {{x -> y}} {{y -> z}}", 14, "an operator"],
  ["😀 )", 4, "an operator or the end"],
  ["a \\", 3, "an operator"],
  ["a\0", 2, "an operator"],
])("%j is a mistake at column %i, where %s is expected", (text, column, what) => {
  expect(() => parseQuery(text)).toThrow(refusal("INVALID_QUERY", `column ${column}: expected ${what}`));
  expect(() => parseQuery(text)).toThrow(expect.objectContaining({ column }));
});

describe("in an index of two fields,", () => {
  const documents = [
    { id: "apart", title: "a", text: "b" },
    { id: "title", title: "a b", text: "c" },
    { id: "text", title: "c", text: "a b" },
  ];

  test.each([
    ["a b", ["apart", "text", "title"]],
    ["(a b)~9", ["text", "title"]],
    ["a < title:b", ["title"]],
    ["(a < title:b)~5", ["title"]],
    ['"a (text:b)" <- a', ["text"]],
    ["(a title:b) <- a", ["title"]],
  ])("%s finds %j", async (text, ids) => {
    expect(idsOf(await indexOf(documents), text, { syntax })).toEqual(ids);
  });

  test.each([
    ["a body:b", "column 3: expected a field of the index"],
    ["title:a < text:b", "must be in one field"],
    ["(a < title:a < text:b)~3", "must be in one field"],
    ["(title:a text:b) ^ a", "each operand"],
    ["title:a {{text -> title}}", 'cannot remap "text"'],
    ["title:a {{title -> x}}", 'there is no field "x"'],
    ["a {{text -> title}}", 'cannot remap to "title"'],
    ['// "a b"', "must be one term"],
    [r`a\ b + c`, "must be one word"],
    ["[1 .. 2]", "a range needs a field"],
  ])("%s is refused", async (text, problem) => {
    const index = await indexOf(documents);
    expect(() => index.search(text, { syntax })).toThrow(refusal("INVALID_QUERY", problem));
  });
});

test("=word matches one form where the word matches all, and both together count each occurrence once", async () => {
  const index = await indexOf(["runs", "running", "ran"], { language: "en" });
  expect(idsOf(index, "runs", { syntax })).toEqual(["0", "1"]);
  expect(idsOf(index, "=Runs", { syntax })).toEqual(["0"]);
  expect(scoresOf(index, "=runs + runs + =ran", { syntax, scorer: "count" })).toEqual({ 0: 1, 1: 1, 2: 1 });
});

test("an OR keeps only minimal intervals, even where a longer one would complete a phrase", async () => {
  const index = await indexOf(["a b b c"]);
  expect(intervalsOf(index, '"a (b | "b b") c"')).toEqual({});
  expect(intervalsOf(index, '"a b c" | "a b b c"')).toEqual({ 0: { text: [[0, 3]] } });
});

const PIECES = [
  ...r`a b 1 0 . .. = / // AND OR NOT #TRUE # \ " $ * + - -> <- < ^ ~ ~2 ! & | ( ) [ ] [[ ]] { } {2} {{ }} : ; ,`.split(
    " ",
  ),
  ...[
    "∧",
    "∨",
    "⊤",
    "⊥",
    "→",
    "←",
    " ",
    " ",
    "\u00a0",
    "\ufeff",
    "é",
    "😀",
    "\ud800",
    "text:",
    "n:",
    "__proto__",
    "end",
  ],
];

function builtQuery(random, depth) {
  const word = () => several(1 + random(3), () => pick(random, PIECES)).join("");
  const bound = () => pick(random, [undefined, word(), -random(99) / 7, new Date(random(2e12))]);
  const one = () => (depth === 0 ? word() : builtQuery(random, random(depth)));
  const some = () => several(random(4), one);
  const margins = () => [random(2), random(2)];
  return pick(random, [
    () => q[pick(random, ["term", "exact", "prefix"])](word()),
    () => pick(random, [q.TRUE, q.FALSE, q.termNumber(random(1e9))]),
    () => q.multiTerm("a", pick(random, ["a", q.exact("a"), word()]), ...several(random(2), word)),
    () => q.range(word(), { from: bound(), to: bound() }),
    () => q[pick(random, ["and", "or", "ordered"])](...some()),
    () => q[pick(random, ["not", "annotation"])](one()),
    () => q[pick(random, ["difference", "containing", "within", "align"])](one(), one(), margins()),
    () => q.phrase(...several(random(5), () => (random(3) ? one() : null))),
    () => q.lowPass(one(), 1 + random(99)),
    () => q.field(word(), one()),
    () => q.remap(one(), Object.fromEntries(several(random(3), () => [word(), word()]))),
    () => q.weight(one(), pick(random, [0, 1e-9, 1 / 3, 1e6])),
  ])();
}

test("a printed query parses back to the same tree", () => {
  const property = fc.property(fc.noShrink(fc.integer()), (seed) => {
    const random = seededRandom(seed);
    const tree = q.fallback(...several(1 + random(2), () => builtQuery(random, 5)));
    expect(parseQuery(printQuery(tree)), printQuery(tree)).toEqual(tree);
  });
  fc.assert(property, { numRuns: 2000 });
});

test("a word that the syntax cannot spell is printed as one that matches the same", async () => {
  const index = await indexOf(["a b", "b a"]);
  for (const tree of [q.term("a\nb"), q.or("", "a"), q.and(q.exact(""), "a"), q.prefix("")]) {
    expect(intervalsOf(index, printQuery(tree))).toEqual(intervalsOf(index, tree));
  }
});

test("any text gives a result or a MillraceError, and in the simple syntax a result", async () => {
  const schema = { text: "text", title: "text", n: "integer" };
  const index = await indexOf([{ id: 0, text: "a b a 1", title: "b a", n: 1 }], { schema, language: "en" });
  const random = seededRandom(fc.readConfigureGlobal().seed);
  let results = 0;
  for (let run = 0; run < 2000; run++) {
    const text = several(random(9), (i) =>
      pick(random, i % 2 ? PIECES : ["a", "b ", " a", "(a b)", ...(run % 2 ? PIECES : [])]),
    ).join("");
    index.search(text);
    try {
      index.search(text, { syntax, snippets: true, explain: true, total: true });
      results++;
    } catch (error) {
      if (!(error instanceof MillraceError)) throw new Error(JSON.stringify(text), { cause: error });
    }
  }
  expect(results).toBeGreaterThan(150);
});
