import { tokenize } from "../analysis/tokenize.js";
import { join, type Query, type Wording } from "./query.js";
import { withoutStopWeights } from "./stop-weights.js";

/** Reads prose: any of its words may match, nothing in it is an operator, and a repeated word weighs more. */
export function parseWords(text: string, wording: Wording): Query {
  const repeats = new Map<string, number>();
  for (const { term } of tokenize(text)) repeats.set(term, (repeats.get(term) ?? 0) + 1);
  const words = [...repeats.keys()].map((term): Query => ({ type: "term", text: term }));
  const weights = [...repeats.values()];
  const operands = withoutStopWeights(words, wording, false).map(
    (operand, i): Query =>
      weights[i] > 1 && operand.type === "term" ? { type: "weight", operand, weight: weights[i] } : operand,
  );
  return join("or", operands);
}
