// Top-k that passes over whatever cannot enter it, for batchable plans and scorers that add up terms.
//
// A query is cut into passes, each led by one term's list, with the weightiest alternatives first. The best documents
// are then found early, the threshold is high before a long list is reached, and most long lists never lead at all.
// Within a pass, blocks and candidates are dropped as soon as their score so far, plus the most that is still to come,
// falls short. Positions are read last, for candidates that would otherwise enter.
import type { Pointer } from "../kernels/exports.js";
import { kernels } from "../kernels/instance.js";
import { doubles, ints } from "../kernels/memory.js";
import { AllOf, requiring } from "../match/batch/all-of.js";
import { AnyOf } from "../match/batch/any-of.js";
import { compile } from "../match/batch/compile.js";
import { sortBy, weightiestFirst } from "../match/batch/matcher.js";
import { BATCH, EVERY_SLOT } from "../match/batch/scratch.js";
import type { Formula, TermMatcher } from "../match/batch/term-matcher.js";
import type { Plan } from "../match/plan.js";
import { operandsOf } from "../query/query.js";
import type { Term } from "../segment/field.js";
import type { Snapshot } from "../segment/snapshot.js";
import type { TermScorer } from "./term-scorer.js";
import type { TopK } from "./top-k.js";

/** A total is rounded to single precision, so a sum just below the threshold may still tie with it. */
const ROUNDING = 1 - 2 ** -22;

/** An optional term gets a pass of its own if the lead has this many times its documents. */
const PIVOT_RATIO = 3;

/** The lead is scored before other lists are probed if it must reach this share of its bound. Few candidates do. */
const SELECTIVE_SHARE = 0.5;

const DOCUMENTS = kernels.DOCUMENTS.value >> 2;
const SCORES = kernels.SCORES.value >> 3;
const SURVIVORS: Pointer = kernels.allocate(4 * BATCH);
const HITS: Pointer = kernels.allocate(4 * BATCH);

class Ranker {
  /** The number of the segment's first document. */
  base: number = 0;
  readonly #top: TopK;
  /** The least sum that could enter. */
  #bar: number = -Infinity;

  constructor(top: TopK) {
    this.#top = top;
  }

  rank(query: AllOf, mayPivot: boolean): void {
    const { required, excluded, checks } = query;
    const lead = required[0];
    if (query.bound < this.#bar) return;
    if (lead instanceof AnyOf) {
      this.#rankAlternatives(query, lead);
    } else if (mayPivot && query.optional.length > 0 && query.optional[0].cost * PIVOT_RATIO < lead.cost) {
      const [pivot, ...optional] = query.optional;
      this.rank(requiring(pivot, required, optional, excluded, checks), false);
      this.rank(new AllOf([...required], [...optional], [...excluded, pivot], checks), true);
    } else {
      this.#scan(query, lead as TermMatcher);
    }
  }

  /** A pass for each member, over the documents that no earlier member has. */
  #rankAlternatives(query: AllOf, union: AnyOf): void {
    const members = sortBy([...union.members], weightiestFirst);
    const rest = query.required.slice(1);
    let bound = query.bound;
    for (let i = 0; i < members.length && bound >= this.#bar * ROUNDING; i++) {
      const optional = members.slice(i + 1).concat(query.optional);
      this.rank(requiring(members[i], rest, optional, query.excluded.concat(members.slice(0, i)), query.checks), false);
      bound -= members[i].bound;
    }
  }

  #scan(query: AllOf, lead: TermMatcher): void {
    const others = query.bound - lead.bound;
    query.rewind();
    while (query.bound >= this.#bar) {
      const size = lead.lead(this.#bar - others);
      if (size === 0) return;
      kernels.clearScores(size);
      this.#collect(query.confirm(SURVIVORS, this.#scoreBatch(query, size, others), SURVIVORS));
    }
  }

  /** Leaves in SURVIVORS the candidates that have everything required and reach the bar, and returns how many. */
  #scoreBatch(query: AllOf, size: number, others: number): number {
    const { required, optional } = query;
    const bar = this.#bar;
    let remaining = query.bound;
    let count = size;
    let scored = 0;
    if (required.length === 1 || bar - others > SELECTIVE_SHARE * required[0].bound) {
      required[scored++].score(EVERY_SLOT, size);
      remaining = others;
      count = kernels.selectScoring(bar - remaining, EVERY_SLOT, size, SURVIVORS);
    }
    count = query.approximate(1, scored ? SURVIVORS : EVERY_SLOT, count, SURVIVORS);
    for (; scored < required.length && count > 0; scored++) {
      required[scored].score(SURVIVORS, count);
      remaining -= required[scored].bound;
      if (bar > remaining) count = kernels.selectScoring(bar - remaining, SURVIVORS, count, SURVIVORS);
    }
    for (let i = 0; i < optional.length && count > 0; i++) {
      optional[i].score(HITS, optional[i].select(SURVIVORS, count, HITS));
      remaining -= optional[i].bound;
      if (bar > remaining) count = kernels.selectScoring(bar - remaining, SURVIVORS, count, SURVIVORS);
    }
    return count;
  }

  #collect(count: number): void {
    const slots = ints();
    const scores = doubles();
    for (let i = 0; i < count; i++) {
      const slot = slots[(SURVIVORS >> 2) + i];
      this.#top.offer(this.base + slots[DOCUMENTS + slot], Math.fround(scores[SCORES + slot]));
    }
    this.#bar = this.#top.threshold * ROUNDING;
  }
}

function addWeights(plan: Plan, weights: Map<Term, number>): Map<Term, number> {
  if (plan.type === "term") weights.set(plan.term, Math.max(plan.weight, weights.get(plan.term) ?? 0));
  else for (const operand of operandsOf<Plan>(plan)) addWeights(operand, weights);
  return weights;
}

/** Fills `top` as `rankAll` would. */
export function rankPruned(plan: Plan, index: Snapshot, scorer: TermScorer, top: TopK): void {
  const formulas = new Map<Term, Formula>();
  for (const [term, weight] of addWeights(plan, new Map())) {
    formulas.set(term, scorer.formula(term.field, term.frequency, weight));
  }
  const ranker = new Ranker(top);
  for (let number = 0; number < index.segments.length; number++) {
    const query = compile(plan, index.segments[number], number, formulas);
    ranker.base = index.bases[number];
    if (query !== undefined) ranker.rank(query, true);
  }
}
