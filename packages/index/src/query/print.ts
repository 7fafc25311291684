import type { Margins, Query } from "./query.js";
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

/** A control cannot be written in the syntax. It becomes a space, which parts words as it does. */
function word(text: string): string {
  const escaped = text.replace(/\p{Cc}/gu, " ").replace(NEEDS_ESCAPE, "\\$&");
  return SPELLINGS.has(escaped) ? `\\${escaped}` : escaped;
}

function bound(value: string | undefined): string {
  return value?.replace(/[\s\]\\]|^\.\./g, "\\$&") ?? "";
}

function margins([left, right]: Margins): string {
  return left === 0 && right === 0 ? "" : `[[${left}:${right}]] `;
}

/** A query in the interval syntax. Parsing that gives the same tree, for any that a parser or the builder made. */
export function printQuery(query: Query): string {
  const inner = (operand: Query): string => {
    const text = printQuery(operand);
    return (LEVELS[operand.type] ?? Infinity) > (LEVELS[query.type] as number) ? text : `(${text})`;
  };
  switch (query.type) {
    case "term":
      return (query.exact ? "=" : "") + word(query.text);
    case "prefix":
      return `${word(query.text)}*`;
    case "termNumber":
      return `#${query.number}`;
    case "true":
    case "false":
      return `#${query.type.toUpperCase()}`;
    case "range":
      return `[${bound(query.from)} .. ${bound(query.to)}]`;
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
      return `${inner(query.operand)} {{${query.mapping.map((pair) => pair.map(word).join(" -> ")).join("; ")}}}`;
    default:
      if (query.operands.length === 0) return query.type === "or" ? "#FALSE" : "#TRUE";
      return query.operands.map(inner).join(OPERATORS[query.type] + ("margins" in query ? margins(query.margins) : ""));
  }
}
