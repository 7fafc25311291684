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
import { type Matcher, sortBy, weightiestFirst } from "../match/batch/matcher.js";
import { startScoring } from "../match/batch/scoring.js";
import { BATCH, EVERY_SLOT, poolSums } from "../match/batch/scratch.js";
import { TermMatcher } from "../match/batch/term-matcher.js";
import type { Plan } from "../match/plan.js";
import { BLOCK } from "../segment/postings/reader.js";
import type { Snapshot } from "../segment/snapshot.js";
import { scoringsOf } from "./scorings.js";
import type { TermScorer } from "./term-scorer.js";
import type { TopK } from "./top-k.js";

/** Totals are rounded, and a pooled score is rounded otherwise than a plain one: a sum just short may still enter. */
const ROUNDING = 1 - 2 ** -20;

/** An optional term gets a pass of its own if the lead has this many times its documents. */
const PIVOT_RATIO = 3;

/** The lead is scored before other lists are probed if it must reach this share of its bound. Few candidates do. */
const SELECTIVE_SHARE = 0.5;

/** The lead is also scored first if the next list has this many times its documents, since probing that costs more. */
const SPARSE_RATIO = 8;

const DOCUMENTS = kernels.DOCUMENTS.value >> 2;
const SCORES = kernels.SCORES.value >> 3;
const SURVIVORS: Pointer = kernels.allocate(4 * BATCH);
const HITS: Pointer = kernels.allocate(4 * BATCH);

/** Has a term's bounds followed block by block if that pays. Returns the part of its bound that is not so followed. */
function accompany(lead: TermMatcher, other: Matcher): number {
  return other instanceof TermMatcher && kernels.addCompanion(lead.cursor, other.cursor) ? 0 : other.bound;
}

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
    for (let i = 0; i < members.length && bound >= this.#bar; i++) {
      const optional = members.slice(i + 1).concat(query.optional);
      this.rank(requiring(members[i], rest, optional, query.excluded.concat(members.slice(0, i)), query.checks), false);
      bound = Math.max(0, bound - members[i].bound);
    }
  }

  #scan(query: AllOf, lead: TermMatcher): void {
    const { required, optional } = query;
    query.rewind();
    kernels.startLeading();
    let others = 0;
    for (let i = 1; i < required.length; i++) others += accompany(lead, required[i]);
    for (const matcher of optional) others += accompany(lead, matcher);
    // Batches start small, since the first scores raise the bar for the rest.
    for (let blocks = 1; query.bound >= this.#bar; blocks = Math.min(2 * blocks, BATCH / BLOCK)) {
      const size = kernels.fillRankedBatch(lead.cursor, blocks, others, this.#bar);
      if (size === 0) return;
      this.#collect(query.confirm(SURVIVORS, this.#scoreBatch(query, lead, size), SURVIVORS));
    }
  }

  /** Leaves in SURVIVORS the candidates that have everything required and reach the bar, and returns how many. */
  #scoreBatch(query: AllOf, lead: TermMatcher, size: number): number {
    const { required, optional } = query;
    let count = this.#scoreLead(query, lead, size);
    for (let i = 1; i < required.length && count > 0; i++) {
      required[i].score(SURVIVORS, count);
      count = this.#keepHopeful(required[i], count);
    }
    for (let i = 0; i < optional.length && count > 0 && optional[i].bound > 0; i++) {
      optional[i].score(HITS, optional[i].select(SURVIVORS, count, HITS));
      count = this.#keepHopeful(optional[i], count);
    }
    return count;
  }

  /** Leaves in SURVIVORS the candidates that have everything required and may reach the bar, scored by the lead. */
  #scoreLead(query: AllOf, lead: TermMatcher, size: number): number {
    const { required } = query;
    const isSelective = this.#bar - (query.bound - lead.bound) > SELECTIVE_SHARE * lead.bound;
    let count: number;
    startScoring(size);
    if (required.length === 1 || required[1].cost > SPARSE_RATIO * lead.cost || isSelective) {
      count = query.approximate(1, SURVIVORS, kernels.scoreLead(lead.cursor, size, this.#bar, SURVIVORS), SURVIVORS);
      // Other matchers of the same word must learn of the lead's scores, so it then scores the survivors again.
      if (lead.twins === undefined && lead.pool === undefined) return count;
    } else {
      count = query.approximate(1, EVERY_SLOT, size, SURVIVORS);
    }
    kernels.clearScores(size);
    lead.score(SURVIVORS, count);
    return kernels.selectHopeful(0, 0, this.#bar, SURVIVORS, count, SURVIVORS);
  }

  #keepHopeful(scored: Matcher, count: number): number {
    const cursor = scored instanceof TermMatcher ? scored.cursor : 0;
    return kernels.selectHopeful(cursor, scored.bound, this.#bar, SURVIVORS, count, SURVIVORS);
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

/** Fills `top` as `rankAll` would. */
export function rankPruned(plan: Plan, index: Snapshot, scorer: TermScorer, top: TopK): void {
  const scorings = scoringsOf(plan, index, scorer);
  const ranker = new Ranker(top);
  poolSums.reset();
  for (let number = 0; number < index.segments.length; number++) {
    const query = compile(plan, index.segments[number], number, scorings);
    ranker.base = index.bases[number];
    if (query !== undefined) ranker.rank(query, true);
  }
}
