import { checkQuery, invalidQuery } from "./check.js";
import { MAX_QUERY_LENGTH } from "./limits.js";
import { type Margins, operandsOf, type Query } from "./query.js";
import { SPECIAL, SPELLINGS } from "./scanner.js";

/** How tightly each kind of node binds. The rest are primaries, and bind tightest. */
const LEVELS: Partial<Record<Query["type"], number>> = {
  fallback: 0,
  remap: 1,
  within: 2,
  containing: 2,
  difference: 3,
  or: 4,
  ordered: 5,
  align: 6,
  and: 7,
  multiTerm: 8,
  lowPass: 9,
  not: 10,
  annotation: 10,
  field: 11,
  phrase: 12,
  weight: 13,
};

const OPERATORS = {
  fallback: ", ",
  within: " -> ",
  containing: " <- ",
  difference: " - ",
  or: " | ",
  ordered: " < ",
  align: " ^ ",
  and: " ",
  multiTerm: " + ",
};

const NEEDS_ESCAPE = new RegExp(`[${SPECIAL}]|^=`, "gu");

/** The syntax cannot spell a control or an empty word. Each becomes a space, which a text field reads alike. */
function word(text: string): string {
  const escaped = text.replace(/\p{Cc}|^$/gu, " ").replace(NEEDS_ESCAPE, "\\$&");
  return SPELLINGS.has(escaped) ? `\\${escaped}` : escaped;
}

function bound(value: string | undefined): string {
  return value?.replace(/[\s[\]\\]|^\.\.|^[<>]/g, "\\$&") ?? "";
}

function margins([left, right]: Margins): string {
  return left === 0 && right === 0 ? "" : `[[${left}:${right}]] `;
}

/** Gaps are spelt a word at a time, so a small tree could make a text too long to hold. */
function totalGap(query: Query): number {
  const own = query.type === "phrase" ? query.gaps.reduce((sum, gap) => sum + gap, 0) : 0;
  return operandsOf<Query>(query).reduce((sum, operand) => sum + totalGap(operand), own);
}

function print(query: Query): string {
  const inner = (operand: Query): string => {
    const text = print(operand);
    return (LEVELS[operand.type] ?? Infinity) > (LEVELS[query.type] as number) ? text : `(${text})`;
  };
  if ("operands" in query && query.operands.length === 0) {
    return query.type === "or" || query.type === "multiTerm" ? "#FALSE" : "#TRUE";
  }
  switch (query.type) {
    case "term":
      return (query.exact ? "=" : "") + word(query.text);
    case "prefix":
      return `${word(query.text)}*`;
    case "completion":
      return `${word(query.text)}**`;
    case "fuzzy":
      return `${word(query.text)}~~${query.edits}`;
    case "termNumber":
      return `#${query.number}`;
    case "true":
    case "false":
      return `#${query.type.toUpperCase()}`;
    case "range":
      return `[${query.excludesFrom ? ">" : ""}${bound(query.from)} .. ${query.excludesTo ? "<" : ""}${bound(query.to)}]`;
    case "weight":
      return `${inner(query.operand)}{${query.weight}}`;
    case "phrase":
      return `"${query.operands.map((operand, i) => "$ ".repeat(query.gaps[i]) + inner(operand)).join(" ")}"`;
    case "field":
      return `${word(query.field)}:${inner(query.operand)}`;
    case "not":
      return `!${inner(query.operand)}`;
    case "annotation":
      return `// ${inner(query.operand)}`;
    case "lowPass":
      return `${inner(query.operand)}~${query.length}`;
    case "remap":
      if (query.mapping.length === 0) return inner(query.operand);
      return `${inner(query.operand)} {{${query.mapping.map((pair) => pair.map(word).join(" -> ")).join("; ")}}}`;
    default:
      return query.operands.map(inner).join(OPERATORS[query.type] + ("margins" in query ? margins(query.margins) : ""));
  }
}

/**
 * A query in the interval syntax. Parsing that gives the same tree, for any that `parseQuery` or the builder made,
 * unless a word is empty or has a control character.
 */
export function printQuery(query: Query): string {
  const checked = checkQuery(query);
  if (totalGap(checked) > MAX_QUERY_LENGTH) throw invalidQuery("the query's gaps are too wide to print");
  return print(checked);
}
