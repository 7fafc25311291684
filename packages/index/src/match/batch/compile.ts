// From a plan to the matchers of one segment. The batch kernels take Boolean queries over terms, plain phrases and
// plain proximity.
import type { Term } from "../../segment/field.js";
import type { FieldLayout } from "../../segment/footer.js";
import { END } from "../../segment/postings/reader.js";
import type { Segment } from "../../segment/segment.js";
import type { Plan, TermPlan } from "../plan.js";
import { AllOf } from "./all-of.js";
import { AnyOf } from "./any-of.js";
import { DeletedMatcher } from "./deleted.js";
import type { Check, Matcher } from "./matcher.js";
import { PhraseCheck, type PhraseWord } from "./phrase-check.js";
import { MAX_NEAR_TERMS, ProximityCheck } from "./proximity-check.js";
import type { Scoring } from "./scoring.js";
import { cursors, selections } from "./scratch.js";
import { TermMatcher } from "./term-matcher.js";

/** `a | b | #TRUE`, which under an AND makes a and b optional. */
function isOptional(plan: Plan): boolean {
  return plan.type === "or" && plan.operands.some((operand) => operand.type === "true");
}

/** Bare terms of one field, in order or not, and how many words they may span. */
interface Proximity {
  readonly terms: readonly TermPlan[];
  readonly isOrdered: boolean;
  readonly length: number;
}

function proximityOf(plan: Plan): Proximity | undefined {
  const group = plan.type === "lowPass" ? plan.operand : plan;
  if (group.type !== "ordered" && !(group.type === "and" && group !== plan)) return undefined;
  const terms = group.operands as readonly TermPlan[];
  if (terms.length > MAX_NEAR_TERMS || !group.operands.every((each) => each.type === "term")) return undefined;
  if (terms.some(({ term }) => term.field !== terms[0].term.field)) return undefined;
  return { terms, isOrdered: group.type === "ordered", length: plan.type === "lowPass" ? plan.length : END };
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
      return proximityOf(plan) !== undefined;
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
  readonly #scorings: ReadonlyMap<Term, Scoring> | undefined;
  /** The last matcher made for each term. */
  readonly #latest: Map<Term, TermMatcher> = new Map();

  constructor(segment: Segment, number: number, scorings: ReadonlyMap<Term, Scoring> | undefined) {
    this.#segment = segment;
    this.#number = number;
    this.#scorings = scorings;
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
      case "ordered":
      case "lowPass":
        return this.#requireNear(proximityOf(plan) as Proximity, clauses);
      case "not":
        this.#addAlternatives(plan.operand, clauses.excluded);
        return true;
    }
    if (isOptional(plan)) {
      if (this.#scorings !== undefined) this.#addAlternatives(plan, clauses.optional);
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
    } else if (plan.type !== "true" && plan.type !== "false") {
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

  #requireNear({ terms, isOrdered, length }: Proximity, clauses: Clauses): boolean {
    const matchers = terms.map((term) => this.#termAmong(term, clauses.required));
    clauses.checks.push(new ProximityCheck(matchers as TermMatcher[], isOrdered, length));
    return !matchers.includes(undefined);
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
    const scoring = this.#scorings?.get(term);
    if (scoring === undefined) return matcher;
    matcher.weigh(scoring, this.#segment, term.field.parts[this.#number]?.layout as FieldLayout);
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
 * They are valid until the next call. Without `scorings`, they cannot score.
 */
export function compile(
  plan: Plan,
  segment: Segment,
  number: number,
  scorings?: ReadonlyMap<Term, Scoring>,
): AllOf | undefined {
  cursors.reset();
  selections.reset();
  const clauses = new Clauses();
  if (!new Compiler(segment, number, scorings).require(plan, clauses)) return undefined;
  if (segment.deletions) clauses.excluded.unshift(new DeletedMatcher(segment.deletions, segment.documents));
  return clauses.toMatcher();
}
