// The three query syntaxes, scorers as text, and paging tokens.
import { deepEqual, equal, ok } from "node:assert/strict";
import fc from "fast-check";
import { parseQuery, printQuery, QuerySyntaxError, type SearchOptions } from "../../../packages/index/src/index.js";
import { target } from "../harness.js";
import { type Language, mutated } from "../inputs.js";
import { growth, refusedOr } from "../oracles.js";
import { index } from "../small-index.js";

const WORDS = "mill mills wheel weir the wat café e-mail 3.14 日本 2024 2024-03-01 true 5".split(" ");
const FIELDS = "title: text: bag: coded: n: x: day: tag: open: id: Title:".split(" ");

const SIMPLE: Language = {
  samples: [
    '+mill wheel -weir "the mill"~3 wat* colour~2',
    "title:(mill OR weir) AND NOT water n:1..5 day:>=2024-03",
    'tag:"the" open:true x:[1 TO 9] miller\'s 2024-03-01',
  ],
  tokens: [
    ...WORDS,
    ...FIELDS,
    " ",
    " ",
    " AND ",
    " OR ",
    " NOT ",
    " TO ",
    "..",
    ">=",
    "'s",
    "\ud800",
    ...'+-"“()[]{}*~<>',
  ],
};

const INTERVAL: Language = {
  samples: [
    '(mill < (wheel | weir))~5 !water, "the $ mill"{2} =mills',
    "text:(mill <- [[1:2]] the) - wat* | title:(mill + weir{0.5})",
    "(title:mill ^ text:the) {{title -> text}}, // the, whel~~1 wa** #3 n:[>1 .. 5] #TRUE",
  ],
  tokens: [
    ...WORDS,
    ...FIELDS,
    " ",
    " ",
    ..."-> <- {{ }} [[ ]] // ** ~~ #TRUE ⊥ AND NOT {1e9} ~0".split(" "),
    " .. ",
    ...'&|<>^+-!~"$=*#()[]{},;\\',
  ],
};

const SCORERS: Language = {
  samples: [
    "bm25(k1=0.9, b=0.4) + 0.5 * vigna",
    "bm25f(weight.title=3, b.text=0.5, classical=true)",
    "linear(tfidf + 2 * clarke-cormack(h=4, alpha=1), samples=5)",
    "rank(field=n) + constant(value=1) + proximity",
    "count(weight.text=2)",
  ],
  tokens: [
    ..."bm25 count linear( best decreasing-rank ranks= weight. k1= b= variant= 0 1 1e50 1e308 1e-320 Infinity".split(
      " ",
    ),
    ..."()=,+* ",
  ],
};

const { interval } = fc.letrec<{ interval: string }>((tie) => {
  const inner = tie("interval");
  const operator = fc.constantFrom(" ", " | ", " < ", " - ", " <- ", " -> ", " ^ ", " - [[1:0]] ");
  const around = [
    '"the (_)"',
    '"$ (_) $ mill"',
    "(_)~4",
    "!(_)",
    "// (_)",
    "(_){2}",
    "(_){0}",
    "text:(_)",
    "(_) {{text -> title}}",
  ];
  return {
    interval: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        "mill",
        "the",
        "=mills",
        "wa*",
        "wa**",
        "whel~~1",
        "#2",
        "⊤",
        "⊥",
        "n:[1 .. 3]",
        "mill + weir",
        "e\\-mail",
      ),
      fc.tuple(inner, operator, inner).map(([left, mark, right]) => `(${left})${mark}(${right})`),
      fc.tuple(fc.constantFrom(...around), inner).map(([frame, operand]) => frame.replace("_", () => operand)),
    ),
  };
});

/** The fast paths give the hits that scoring every match does. */
function checkSearch(text: string, options: SearchOptions): void {
  const { hits } = index.search(text, { ...options, snippets: true });
  const reference = index.search(text, { ...options, exhaustive: true, total: true });
  ok(
    hits.every(({ score }) => Number.isFinite(score)),
    "a score is not finite",
  );
  deepEqual(
    hits.map(({ id, score }) => ({ id, score })),
    reference.hits,
    "the fast path differs from the exhaustive one",
  );
  if (!text.includes(",")) equal(index.count(text, options), reference.total, "the count differs from the total");
}

const wordOptions = fc.record({
  syntax: fc.constantFrom("simple", "simple", "words"),
  operator: fc.constantFrom("or", "and"),
  fuzzy: fc.boolean(),
  asYouType: fc.boolean(),
});

export const simpleSyntax = target(fc.tuple(mutated(SIMPLE), wordOptions), ([text, options]) => {
  checkSearch(text, options);
  index.complete(text);
  index.didYouMean(text);
});

export const intervalSyntax = target(fc.oneof(mutated(INTERVAL), interval), async (text) => {
  const query = await refusedOr(["INVALID_QUERY"], () => parseQuery(text));
  if (query instanceof QuerySyntaxError)
    ok(query.column >= 1 && query.column <= text.length + 1, "a column is outside");
  if (query instanceof Error) return;
  deepEqual(parseQuery(printQuery(query)), query, "printing changes the query");
  await refusedOr(["INVALID_QUERY"], () => checkSearch(text, { syntax: "interval" }));
});

export const scorers = target(mutated(SCORERS), (scorer) =>
  refusedOr(["INVALID_ARGUMENT"], () => checkSearch("mill weir", { scorer })),
);

const pages = fc.constantFrom(undefined, "-n", ["tag", "day"], ["x", "open"], "title").chain((sort) => {
  const token = index.search("mill", { sort, after: "" }).next as string;
  const tokens = ["null", "[]", "{}", '{"toString":0}', '"NaN"', '""', "1.5", "299", "301", "2147483646", ",", '"'];
  const json = mutated({ samples: [Buffer.from(token, "base64url").toString()], tokens });
  const values = fc
    .tuple(fc.nat(5), fc.constantFrom(...tokens.slice(0, -2)))
    .map(([at, value]) =>
      JSON.stringify(JSON.parse(Buffer.from(token, "base64url").toString()).with(at, JSON.parse(value))),
    );
  return fc.record({ sort: fc.constant(sort), json: fc.oneof(json, values) });
});

export const pagingTokens = target(pages, ({ sort, json }) =>
  refusedOr(["INVALID_ARGUMENT"], () => checkSearch("mill", { sort, after: Buffer.from(json).toString("base64url") })),
);

export const queryGrowth = growth({ simple: SIMPLE, words: SIMPLE, interval: INTERVAL }, (text, syntax) =>
  refusedOr(syntax === "simple" ? [] : ["INVALID_QUERY"], () => index.iterator(text.slice(0, 65_536), { syntax })),
);
