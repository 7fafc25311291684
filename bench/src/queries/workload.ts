import { seededRandom, shuffled } from "../random.js";
import { readQueries } from "./file.js";
import { generateQueries } from "./generate.js";
import type { Query } from "./query.js";
import { sampleCorpus } from "./sample.js";

/** Shuffled, so that no class pays alone for the warm-up of the first pass. */
export async function makeWorkload(corpus: string, seed: number, queryFile?: string): Promise<Query[]> {
  const given = queryFile ? readQueries(queryFile) : [];
  const random = seededRandom(seed);
  const generated = generateQueries(await sampleCorpus(corpus, random), random);
  return shuffled([...generated, ...given], random);
}
