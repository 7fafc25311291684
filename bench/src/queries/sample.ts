import { statSync } from "node:fs";
import { readEntries } from "../corpus/jsonl.js";
import type { Random } from "../random.js";

export interface Sample {
  /** The words of each sampled document. */
  documents: string[][];
  /** The words found in the most documents. */
  common: Set<string>;
}

const SAMPLE_BYTES = 4 << 20;
const COMMON_WORDS = 50;

/** Draws evenly from the whole corpus, which may be in alphabetical order. */
export async function sampleCorpus(file: string, random: Random): Promise<Sample> {
  const { size } = statSync(file);
  const documents: string[][] = [];
  const frequencies = new Map<string, number>();
  for await (const { text } of readEntries(file)) {
    if (random(size) >= SAMPLE_BYTES) continue;
    const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
    documents.push(words);
    for (const word of new Set(words)) frequencies.set(word, (frequencies.get(word) ?? 0) + 1);
  }
  const ranked = [...frequencies].sort(([, a], [, b]) => b - a);
  return { documents, common: new Set(ranked.slice(0, COMMON_WORDS).map(([word]) => word)) };
}
