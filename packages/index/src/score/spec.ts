// Scorers by name: `bm25`, `bm25(k1=0.9, b=0.4)`.
import { MillraceError } from "../errors.js";
import { BM25Scorer } from "./bm25.js";
import type { Scorer } from "./scorer.js";
import { TfIdfScorer } from "./tf-idf.js";

interface Recipe {
  readonly parameters: readonly string[];
  make(parameters: Record<string, number>): Scorer;
}

const RECIPES: ReadonlyMap<string, Recipe> = new Map([
  ["bm25", { parameters: ["k1", "b"], make: (parameters) => new BM25Scorer(parameters) }],
  ["tfidf", { parameters: [], make: () => new TfIdfScorer() }],
]);

const DEFAULT_SCORER = new BM25Scorer();

function parseScorer(spec: string): Scorer {
  const invalid = (reason: string): MillraceError =>
    new MillraceError("INVALID_ARGUMENT", `scorer "${spec}": ${reason}`);
  const [, name, list = ""] = /^\s*(\w+)\s*(?:\((.*)\))?\s*$/.exec(spec) ?? [];
  const recipe = RECIPES.get(name?.toLowerCase());
  if (recipe === undefined) throw invalid(`expected one of ${[...RECIPES.keys()].join(", ")}`);
  const parameters = list.split(",").flatMap((pair) => {
    if (pair.trim() === "") return [];
    const [key, value] = pair.split("=").map((part) => part.trim());
    if (!recipe.parameters.includes(key)) throw invalid(`${name} has no parameter "${key}"`);
    if (!value || Number.isNaN(Number(value))) throw invalid(`${key} needs a number`);
    return [[key, Number(value)]];
  });
  return recipe.make(Object.fromEntries(parameters));
}

export function toScorer(scorer: Scorer | string | undefined): Scorer {
  return typeof scorer === "string" ? parseScorer(scorer) : (scorer ?? DEFAULT_SCORER);
}
