// From a plan to the matchers of one segment. The batch kernels take Boolean queries over terms and plain phrases.
import type { Term } from "../../segment/field.js";
import type { FieldLayout } from "../../segment/footer.js";
import type { Segment } from "../../segment/segment.js";
import type { Plan, TermPlan } from "../plan.js";
import { AllOf } from "./all-of.js";
import { AnyOf } from "./any-of.js";
import { DeletedMatcher } from "./deleted.js";
import type { Check, Matcher } from "./matcher.js";
import { PhraseCheck, type PhraseWord } from "./phrase-check.js";
import { cursors, selections } from "./scratch.js";
import { type Formula, TermMatcher } from "./term-matcher.js";

/** `a | b | #TRUE`, which under an AND makes a and b optional. */
function isOptional(plan: Plan): boolean {
  return plan.type === "or" && plan.operands.some((operand) => operand.type === "true");
}

/** Whether the batch kernels can run a plan. Every part of it must have terms to draw candidates from. */
export function isBatchable(plan: Plan): boolean {
  switch (plan.type) {
    case "term":
    case "false":
      return true;
    case "phrase":
      return plan.operands.length > 1 && plan.gaps[0] === 0 && plan.operands.every((each) => each.type === "term");
    case "or":
      return plan.operands.every(isBatchable);
    case "and": {
      let hasRequired = false;
      for (const operand of plan.operands) {
        if (operand.type === "or" && isOptional(operand)) {
          if (!operand.operands.every((each) => each.type === "true" || isBatchable(each))) return false;
        } else if (!isBatchable(operand.type === "not" ? operand.operand : operand)) return false;
        else hasRequired ||= operand.type !== "not";
      }
      return hasRequired;
    }
    default:
      return false;
  }
}

/** An AllOf in the making. */
class Clauses {
  readonly required: Matcher[] = [];
  readonly optional: Matcher[] = [];
  readonly excluded: Matcher[] = [];
  readonly checks: Check[] = [];

  toMatcher(): AllOf {
    return new AllOf(this.required, this.optional, this.excluded, this.checks);
  }
}

class Compiler {
  readonly #segment: Segment;
  readonly #number: number;
  readonly #formulas: ReadonlyMap<Term, Formula> | undefined;
  /** The last matcher made for each term. */
  readonly #latest: Map<Term, TermMatcher> = new Map();

  constructor(segment: Segment, number: number, formulas: ReadonlyMap<Term, Formula> | undefined) {
    this.#segment = segment;
    this.#number = number;
    this.#formulas = formulas;
  }

  /** Adds a plan to what some clauses require. Returns false if nothing in the segment can match it. */
  require(plan: Plan, clauses: Clauses): boolean {
    switch (plan.type) {
      case "term":
        return this.#termAmong(plan, clauses.required) !== undefined;
      case "phrase":
        return this.#requirePhrase(plan.operands as TermPlan[], plan.gaps, clauses);
      case "and":
        return plan.operands.every((operand) => this.require(operand, clauses));
      case "not":
        this.#addAlternatives(plan.operand, clauses.excluded);
        return true;
    }
    if (isOptional(plan)) {
      if (this.#formulas !== undefined) this.#addAlternatives(plan, clauses.optional);
      return true;
    }
    const members: Matcher[] = [];
    this.#addAlternatives(plan, members);
    if (members.length === 0) return false;
    clauses.required.push(members.length === 1 && !(members[0] instanceof AllOf) ? members[0] : new AnyOf(members));
    return true;
  }

  #addAlternatives(plan: Plan, members: Matcher[]): void {
    if (plan.type === "or") {
      for (const operand of plan.operands) this.#addAlternatives(operand, members);
    } else if (plan.type === "term") {
      this.#termAmong(plan, members);
    } else if (plan.type === "and" || plan.type === "phrase") {
      const clauses = new Clauses();
      if (this.require(plan, clauses)) members.push(clauses.toMatcher());
    }
  }

  #requirePhrase(operands: readonly TermPlan[], gaps: readonly number[], clauses: Clauses): boolean {
    const words: PhraseWord[] = [];
    let offset = -1;
    for (let i = 0; i < operands.length; i++) {
      const term = this.#termAmong(operands[i], clauses.required);
      if (term === undefined) return false;
      offset += 1 + gaps[i];
      words.push({ term, offset });
    }
    clauses.checks.push(new PhraseCheck(words));
    return true;
  }

  /** The term's matcher among some siblings, added to them if it is new. `undefined` if the segment lacks the term. */
  #termAmong({ term }: TermPlan, siblings: Matcher[]): TermMatcher | undefined {
    const info = term.infos[this.#number];
    if (info === undefined) return undefined;
    const twin = this.#latest.get(term);
    if (twin !== undefined && siblings.includes(twin)) return twin;
    const matcher = new TermMatcher(this.#segment, info);
    this.#latest.set(term, matcher);
    siblings.push(matcher);
    const formula = this.#formulas?.get(term);
    if (formula === undefined) return matcher;
    matcher.weigh(formula, this.#segment, term.field.parts[this.#number]?.layout as FieldLayout);
    if (twin !== undefined) {
      twin.twins ??= [twin];
      twin.twins.push(matcher);
      matcher.twins = twin.twins;
    }
    return matcher;
  }
}

/**
 * The matchers for a batchable plan in one segment, or `undefined` if nothing there can match.
 * They are valid until the next call. Without `formulas`, they cannot score.
 */
export function compile(
  plan: Plan,
  segment: Segment,
  number: number,
  formulas?: ReadonlyMap<Term, Formula>,
): AllOf | undefined {
  cursors.reset();
  selections.reset();
  const clauses = new Clauses();
  if (!new Compiler(segment, number, formulas).require(plan, clauses)) return undefined;
  if (segment.deletions) clauses.excluded.unshift(new DeletedMatcher(segment.deletions, segment.documents));
  return clauses.toMatcher();
}
