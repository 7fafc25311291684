import { countInAnyField } from "../match/batch/count.js";
import { PerSlot, type Scoring } from "../match/batch/scoring.js";
import type { Plan } from "../match/plan.js";
import { operandsOf } from "../query/query.js";
import type { Term } from "../segment/field.js";
import type { Snapshot } from "../segment/snapshot.js";
import type { TermScorer } from "./term-scorer.js";

/** Two doubles: see `addPooledScores` in `assembly/search/score.ts`. */
const POOL_BYTES = 16;

/** Each term of a plan, with the greatest of its weights. */
function weightsOf(plan: Plan, weights: Map<Term, number> = new Map()): Map<Term, number> {
  if (plan.type === "term") weights.set(plan.term, Math.max(plan.weight, weights.get(plan.term) ?? 0));
  else for (const operand of operandsOf<Plan>(plan)) weightsOf(operand, weights);
  return weights;
}

/** How each term of a plan scores in the batch kernels: what `TermScorer.wrap` works out for iterators. */
export function scoringsOf(plan: Plan, index: Snapshot, scorer: TermScorer): Map<Term, Scoring> {
  const scorings = new Map<Term, Scoring>();
  const firstOfWord = index.fields.size > 1 ? new Map<string, Scoring>() : undefined;
  for (const [term, weight] of weightsOf(plan)) {
    const { field, frequency, text, form } = term;
    const formula = scorer.formulaFor(
      { field, frequency, frequencyInAnyField: () => countInAnyField(text, form, index) },
      weight,
    );
    const scoring: Scoring = { formula, pool: undefined, scored: undefined };
    scorings.set(term, scoring);
    if (firstOfWord === undefined || !scorer.joinsPool(term, formula)) continue;
    const first = firstOfWord.get(form + text);
    if (first === undefined) {
      firstOfWord.set(form + text, scoring);
    } else {
      first.pool ??= new PerSlot(POOL_BYTES);
      scoring.pool = first.pool;
    }
  }
  return scorings;
}
