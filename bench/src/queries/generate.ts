import { type Random, shuffled } from "../random.js";
import { kindOf, type Query } from "./query.js";
import type { Sample } from "./sample.js";

/** How many of a query's words are among the most common. */
type Mix = "rare" | "some-common" | "all-common";

const QUERIES_PER_KIND = 240;
const QUERIES_PER_PROXIMITY_KIND = 120;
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
  for (let i = 0; i < QUERIES_PER_PROXIMITY_KIND; i++) {
    const mix = MIXES[i % MIXES.length];
    const ordered = cutWindow(sample, random, mix);
    add(`(${ordered.words.join(" < ")})~${ordered.width}`, mix);
    const unordered = cutWindow(sample, random, mix);
    add(`(${shuffled(unordered.words, random).join(" ")})~${unordered.width}`, mix);
  }
  return queries;
}

/** Two to four words, in the text's order, that lie within a window of 3 to 12. */
function cutWindow(sample: Sample, random: Random, mix: Mix): { words: string[]; width: number } {
  const width = 3 + random(10);
  const length = 2 + random(Math.min(3, width - 1));
  const places = Array.from({ length: width }, (_, place) => place);
  const offsets = shuffled(places, random)
    .slice(0, length)
    .sort((a, b) => a - b);
  const words = cutAt(sample, random, offsets, mix);
  // Every document may be shorter than the gaps.
  return { words: words.length < 2 ? cut(sample, random, length, mix) : words, width };
}

function cut(sample: Sample, random: Random, length: number, mix: Mix): string[] {
  const offsets = Array.from({ length }, (_, offset) => offset);
  const words = cutAt(sample, random, offsets, mix);
  if (words.length < 2) throw new Error("The corpus has too little text to cut queries from");
  return words;
}

/** Finds distinct words spaced as `offsets` are. Where the corpus has none of the wanted mix, the longest seen serve. */
function cutAt({ documents, common }: Sample, random: Random, offsets: readonly number[], mix: Mix): string[] {
  let longest: string[] = [];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const document = documents[random(documents.length)] ?? [];
    const start = random(document.length);
    const words = offsets.flatMap((offset) => document[start + offset - offsets[0]] ?? []);
    if (new Set(words).size < words.length) continue;
    if (words.length === offsets.length && mixOf(words, common) === mix) return words;
    if (words.length > longest.length) longest = words;
  }
  return longest;
}

function mixOf(words: string[], common: Set<string>): Mix {
  const count = words.filter((word) => common.has(word)).length;
  if (count === 0) return "rare";
  return count === words.length ? "all-common" : "some-common";
}
