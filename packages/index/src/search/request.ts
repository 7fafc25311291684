// From a query and its filters, as a caller gave them, to a plan.
import { checkInteger } from "../errors.js";
import type { Lexicon } from "../match/lexicon.js";
import type { Plan } from "../match/plan.js";
import { Planner } from "../match/planner.js";
import { MAX_EXPANSION } from "../query/limits.js";
import { toQuery } from "../query/parse.js";
import { operandsOf, type Query } from "../query/query.js";
import type { QueryOptions, SearchOptions } from "./options.js";

export interface Request {
  readonly plan: Plan;
  /** The parts of a fallback chain, of which `plan` is the union. */
  readonly chain?: readonly Plan[];
}

function isBlank(query: string | Query): boolean {
  return typeof query === "string" && query.trim() === "";
}

function planOf(tree: Query, given: string | Query, lexicon: Lexicon, options: QueryOptions, weight: number): Plan {
  const { syntax = "simple", maxExpansions } = options;
  if (maxExpansions !== undefined) checkInteger("maxExpansions", maxExpansions, 1, MAX_EXPANSION);
  const isLenient = typeof given === "string" && syntax !== "interval";
  const isWithinLimits = isLenient && syntax === "simple";
  return new Planner(lexicon, { isLenient, isWithinLimits, maxExpansions }).plan(tree, undefined, weight);
}

/** Each has a planner of its own, so that its terms are not those that the query scores. */
function filtersOf(lexicon: Lexicon, options: QueryOptions): Plan[] {
  const strictly = { syntax: options.syntax, operator: "and", maxExpansions: options.maxExpansions } as const;
  return [options.filter ?? []].flat().flatMap((filter): Plan[] => {
    if (isBlank(filter)) return [];
    const operand = planOf(toQuery(filter, lexicon, strictly), filter, lexicon, strictly, 0);
    return [{ type: "unscored", operand, fields: [] }];
  });
}

/** A blank query matches nothing, unless there is something to browse by: then it matches everything. */
export function readRequest(query: string | Query, lexicon: Lexicon, options: SearchOptions): Request {
  const isBrowsing = (options.filter ?? options.sort ?? options.facets) !== undefined && isBlank(query);
  const tree: Query = isBrowsing ? { type: "true" } : toQuery(query, lexicon, options);
  const plan = planOf(tree, query, lexicon, options, 1);
  if (options.filter === undefined && tree.type !== "fallback") return { plan };
  const filters = filtersOf(lexicon, options);
  const filtered = (part: Plan): Plan => (filters.length === 0 ? part : { type: "and", operands: [part, ...filters] });
  return { plan: filtered(plan), chain: tree.type === "fallback" ? operandsOf<Plan>(plan).map(filtered) : undefined };
}
