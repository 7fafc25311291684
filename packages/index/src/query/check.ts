// A query can be built by hand or arrive as JSON, so every node is checked before it is run.
import { MillraceError } from "../errors.js";
import { MAX_DISTANCE, MAX_QUERY_DEPTH, MAX_QUERY_LENGTH, MAX_QUERY_TERMS, MAX_WEIGHT } from "./limits.js";
import { operandsOf, type Query } from "./query.js";

export function invalidQuery(problem: string): MillraceError {
  return new MillraceError("INVALID_QUERY", problem);
}

const isText = (value: unknown): boolean => typeof value === "string" && value.length <= MAX_QUERY_LENGTH;
const isDistance = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) <= MAX_DISTANCE;
const areAll = (values: unknown, isRight: (value: unknown) => boolean, length?: number): boolean =>
  Array.isArray(values) && values.length === (length ?? values.length) && Array.from(values).every(isRight);
const isNode = (value: unknown): boolean => typeof value === "object" && value !== null;

/** What a node lacks, if anything. */
function lackOf(query: Query, isRoot: boolean): string | false {
  const text = `of at most ${MAX_QUERY_LENGTH} characters`;
  const distance = `from 0 to ${MAX_DISTANCE}`;
  switch (query.type) {
    case "true":
    case "false":
      return false;
    case "term":
    case "prefix":
      return !isText(query.text) && `a text ${text}`;
    case "termNumber":
      return !(Number.isInteger(query.number) && query.number >= 0) && "a whole number";
    case "range":
      return !areAll([query.from ?? "", query.to ?? ""], isText) && `bounds that are texts ${text}`;
    case "and":
    case "or":
    case "ordered":
      return !areAll(query.operands, isNode) && "an array of operands";
    case "fallback":
      return (
        !(isRoot && areAll(query.operands, isNode) && query.operands.length > 0) &&
        "operands, and to be the whole query"
      );
    case "multiTerm":
      return (
        !(
          areAll(query.operands, isNode) &&
          query.operands.every(
            (each) => (operandsOf<Query>(each)[0] ?? each).type === "term" && ["term", "weight"].includes(each.type),
          )
        ) && "operands that are words"
      );
    case "phrase":
      return (
        !(areAll(query.operands, isNode) && areAll(query.gaps, isDistance, query.operands.length)) &&
        `operands, each with a gap ${distance}`
      );
    case "difference":
    case "containing":
    case "within":
    case "align":
      return (
        !(areAll(query.operands, isNode, 2) && areAll(query.margins, isDistance, 2)) &&
        `two operands, and two margins ${distance}`
      );
  }
  if (!isNode(query.operand)) return "a known type and an operand";
  switch (query.type) {
    case "not":
    case "annotation":
      return false;
    case "field":
      return !isText(query.field) && "the name of a field";
    case "weight":
      return (
        !(typeof query.weight === "number" && query.weight >= 0 && query.weight <= MAX_WEIGHT) &&
        `a weight from 0 to ${MAX_WEIGHT}`
      );
    case "lowPass":
      return !(isDistance(query.length) && query.length > 0) && `a length from 1 to ${MAX_DISTANCE}`;
    case "remap":
      return !areAll(query.mapping, (pair) => areAll(pair, isText, 2)) && "pairs of field names";
    default:
      return "a known type";
  }
}

/** Returns the query if it is well formed and within the limits. The work is bounded even if it has a cycle. */
export function checkQuery(query: Query): Query {
  if (!isNode(query)) throw invalidQuery(`a query must be a string or a built query, not ${String(query)}`);
  let nodes = 0;
  function visit(node: Query, depth: number): void {
    if (depth > MAX_QUERY_DEPTH) throw invalidQuery(`the query is nested more than ${MAX_QUERY_DEPTH} deep`);
    if (++nodes > 2 * MAX_QUERY_TERMS) throw invalidQuery(`the query has more than ${2 * MAX_QUERY_TERMS} parts`);
    const lack = lackOf(node, depth === 1);
    if (lack) throw invalidQuery(`a query of type "${node.type}" needs ${lack}`);
    for (const operand of operandsOf(node)) visit(operand, depth + 1);
  }
  visit(query, 1);
  return query;
}
