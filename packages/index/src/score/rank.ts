import { isBatchable } from "../match/batch/compile.js";
import { openIterator } from "../match/open.js";
import type { Plan } from "../match/plan.js";
import type { Snapshot } from "../segment/snapshot.js";
import { rankPruned } from "./pruned.js";
import type { Scorer } from "./scorer.js";
import { TermScorer } from "./term-scorer.js";
import { rankAll, type ScoredDocument, TopK } from "./top-k.js";

/** A subclass that scores in its own way is not the sum of its formulas. */
function addsUpTerms(scorer: Scorer): scorer is TermScorer {
  return scorer instanceof TermScorer && scorer.score === TermScorer.prototype.score;
}

/** The best `size` matches, best first. */
export function rank(
  plan: Plan,
  index: Snapshot,
  scorer: Scorer,
  size: number,
  isExhaustive: boolean,
): ScoredDocument[] {
  const top = new TopK(size);
  if (!isExhaustive && addsUpTerms(scorer) && isBatchable(plan)) rankPruned(plan, index, scorer, top);
  else rankAll(openIterator(plan, index), scorer.copy(), top);
  return top.take();
}
