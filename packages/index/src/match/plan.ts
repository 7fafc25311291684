import {
  type Filter,
  type Junction,
  type LowPass,
  operandsOf,
  type Phrase,
  type Remap,
  type Unary,
} from "../query/query.js";
import type { Term } from "../segment/field.js";

export interface TermPlan {
  readonly type: "term";
  readonly term: Term;
  readonly weight: number;
}

export interface RangePlan {
  readonly type: "range";
  readonly fields: readonly [string];
  /** Both are included. */
  readonly from: number;
  readonly to: number;
}

/** A query bound to an index: its words analysed and looked up, its fields and weights moved to the leaves. */
export type Plan =
  | TermPlan
  | RangePlan
  | { readonly type: "multiTerm"; readonly operands: readonly TermPlan[]; readonly weight: number }
  | { readonly type: "true" | "false"; readonly fields: readonly string[] }
  | Junction<Plan>
  | Phrase<Plan>
  | Unary<Plan>
  | LowPass<Plan>
  | Filter<Plan>
  | Remap<Plan>;

/** The fields that a plan can have intervals in. */
export function fieldsOf(plan: Plan): Set<string> {
  if (plan.type === "term") return new Set([plan.term.field.name]);
  if ("fields" in plan) return new Set(plan.fields);
  if ("margins" in plan) return fieldsOf(plan.operands[0]);
  const fields = operandsOf<Plan>(plan).flatMap((operand) => [...fieldsOf(operand)]);
  const names = new Map(plan.type === "remap" ? plan.mapping : []);
  return new Set(fields.map((field) => names.get(field) ?? field));
}
