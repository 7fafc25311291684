import { MillraceError } from "../errors.js";
import type { Query } from "./query.js";
import { type FieldNames, parseSimple } from "./simple-syntax.js";
import { parseWords } from "./words-syntax.js";

/** How the text of a query is read. See docs/queries.md. */
export type Syntax = "simple" | "words";

export function parse(query: string | Query, syntax: Syntax | undefined, fields: FieldNames): Query {
  if (typeof query !== "string") return query;
  if (syntax === undefined || syntax === "simple") return parseSimple(query, fields);
  if (syntax === "words") return parseWords(query);
  throw new MillraceError("INVALID_ARGUMENT", `the syntax must be "simple" or "words", not "${syntax}"`);
}
