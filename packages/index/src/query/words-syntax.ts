import { tokenize } from "../analysis/tokenize.js";
import { join, type Query } from "./query.js";

/** Reads prose: any of its words may match, and nothing in it is an operator. */
export function parseWords(text: string): Query {
  return join(
    "or",
    tokenize(text).map(({ start, end }) => ({ type: "term", text: text.slice(start, end) })),
  );
}
