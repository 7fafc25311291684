// Which plans the batch kernels run: Boolean queries over terms, plain phrases and plain proximity.
import { END } from "../../segment/postings/reader.js";
import type { Plan, TermPlan } from "../plan.js";
import { MAX_NEAR_TERMS } from "./proximity-check.js";

/** Each conjunction in a union is a pass that probes the others, so past this many the iterators' heap is quicker. */
const MAX_CONJUNCTIONS = 256;

/** `a | b | #TRUE`, which under an AND makes a and b optional. */
export function isOptional(plan: Plan): boolean {
  return plan.type === "or" && plan.operands.some((operand) => operand.type === "true");
}

/** Bare terms of one field, in order or not, and how many words they may span. */
export interface Proximity {
  readonly terms: readonly TermPlan[];
  readonly isOrdered: boolean;
  readonly length: number;
}

export function proximityOf(plan: Plan): Proximity | undefined {
  const group = plan.type === "lowPass" ? plan.operand : plan;
  if (group.type !== "ordered" && !(group.type === "and" && group !== plan)) return undefined;
  const terms = group.operands as readonly TermPlan[];
  if (terms.length > MAX_NEAR_TERMS || !group.operands.every((each) => each.type === "term")) return undefined;
  if (terms.some(({ term }) => term.field !== terms[0].term.field)) return undefined;
  return { terms, isOrdered: group.type === "ordered", length: plan.type === "lowPass" ? plan.length : END };
}

/** How many conjunctions a plan has. Infinite unless every part of it has terms to draw candidates from. */
function countConjunctions(plan: Plan): number {
  let count = 0;
  switch (plan.type) {
    case "term":
    case "false":
      return 0;
    case "phrase":
      return plan.operands.length > 1 && plan.gaps[0] === 0 && plan.operands.every((each) => each.type === "term")
        ? 1
        : Infinity;
    case "or":
      for (const operand of plan.operands) count += countConjunctions(operand);
      return count;
    case "and": {
      let hasRequired = false;
      for (const operand of plan.operands) {
        if (operand.type === "or" && isOptional(operand)) {
          for (const each of operand.operands) if (each.type !== "true") count += countConjunctions(each);
        } else {
          count += countConjunctions(operand.type === "not" ? operand.operand : operand);
          hasRequired ||= operand.type !== "not";
        }
      }
      return hasRequired ? count + 1 : Infinity;
    }
    default:
      return proximityOf(plan) === undefined ? Infinity : 1;
  }
}

export function isBatchable(plan: Plan): boolean {
  return countConjunctions(plan) <= MAX_CONJUNCTIONS;
}
