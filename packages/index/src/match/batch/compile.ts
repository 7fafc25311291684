// From a batchable plan to the matchers of one segment.
import type { Term } from "../../segment/field.js";
import type { FieldLayout } from "../../segment/footer.js";
import type { Segment } from "../../segment/segment.js";
import type { Plan, TermPlan } from "../plan.js";
import { AllOf } from "./all-of.js";
import { AnyOf } from "./any-of.js";
import { isOptional, type Proximity, proximityOf } from "./batchable.js";
import { DeletedMatcher } from "./deleted.js";
import type { Check, Matcher } from "./matcher.js";
import { PhraseCheck, type PhraseWord } from "./phrase-check.js";
import { ProximityCheck } from "./proximity-check.js";
import { PerSlot, type Scoring } from "./scoring.js";
import { cursors, selections } from "./scratch.js";
import { TermMatcher } from "./term-matcher.js";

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
    if (twin !== undefined) scoring.scored ??= new PerSlot(1);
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
