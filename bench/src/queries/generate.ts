import type { Random } from "../random.js";
import { kindOf, type Query } from "./query.js";
import type { Sample } from "./sample.js";

/** How many of a query's words are among the most common. */
type Mix = "rare" | "some-common" | "all-common";

const QUERIES_PER_KIND = 240;
const LONG_UNION_EVERY = 20;
const ATTEMPTS = 1000;

/** Its length shares no factor with the cycles of shapes below, so each shape meets each mix. */
const MIXES: Mix[] = ["rare", "some-common", "rare", "rare", "some-common", "rare", "all-common"];

const signed = (sign: string, words: string[]): string => words.map((word) => sign + word).join(" ");

const MIXED_SHAPES: { tag: string; length: number; write: (words: string[]) => string }[] = [
  { tag: "must-should", length: 2, write: ([first, ...rest]) => `+${first} ${rest.join(" ")}` },
  { tag: "must-not", length: 2, write: ([first, ...rest]) => `+${first} ${signed("-", rest)}` },
  { tag: "phrase-term", length: 3, write: ([first, ...rest]) => `+"${rest.join(" ")}" +${first}` },
];

/** Cuts queries from running text, so that their words occur together as those of real queries do. */
export function generateQueries(sample: Sample, random: Random): Query[] {
  const queries: Query[] = [];
  const add = (text: string, ...tags: string[]): void => {
    queries.push({ text, kind: kindOf(text), source: "corpus", tags });
  };
  for (let i = 0; i < QUERIES_PER_KIND; i++) {
    const mix = MIXES[i % MIXES.length];
    const draw = (length: number): string[] => cut(sample, random, length, mix);
    add(signed("+", draw(2 + random(3))), mix);
    add(`"${draw(2 + random(3)).join(" ")}"`, mix);
    if ((i + 1) % LONG_UNION_EVERY === 0) add(cut(sample, random, 8 + random(9), "some-common").join(" "), "long");
    else add(draw(2 + random(3)).join(" "), mix);
    const { tag, length, write } = MIXED_SHAPES[i % MIXED_SHAPES.length];
    add(write(draw(length + random(2))), mix, tag);
  }
  return queries;
}

/** Finds a run of distinct words. Where the corpus has none of the wanted length and mix, the longest seen serves. */
function cut({ documents, common }: Sample, random: Random, length: number, mix: Mix): string[] {
  let longest: string[] = [];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const document = documents[random(documents.length)] ?? [];
    const start = random(document.length);
    const words = document.slice(start, start + length);
    if (new Set(words).size < words.length) continue;
    if (words.length === length && mixOf(words, common) === mix) return words;
    if (words.length > longest.length) longest = words;
  }
  if (longest.length < 2) throw new Error("The corpus has too little text to cut queries from");
  return longest;
}

function mixOf(words: string[], common: Set<string>): Mix {
  const count = words.filter((word) => common.has(word)).length;
  if (count === 0) return "rare";
  return count === words.length ? "all-common" : "some-common";
}
