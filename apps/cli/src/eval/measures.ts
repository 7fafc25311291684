// The measures, and the order of ties, as trec_eval defines them.
import type { Hit } from "@millrace/index";
import { type Grades, relevantIn } from "./judgments.js";

export const MEASURES = ["ndcg@10", "map", "p@10", "mrr", "recall"] as const;
export type Measures = Record<(typeof MEASURES)[number], number>;

const CUTOFF = 10;

/** trec_eval ignores ranks: it reads scores in single precision, and puts the greater id first, by bytes, in a tie. */
export function inTrecOrder(hits: readonly Hit[]): Hit[] {
  return hits
    .map(({ id, score }) => ({ id, score: Math.fround(score) }))
    .sort((a, b) => b.score - a.score || Buffer.compare(Buffer.from(b.id), Buffer.from(a.id)));
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function discountedGain(grades: readonly number[]): number {
  return sum(grades.slice(0, CUTOFF).map((grade, i) => Math.max(0, grade) / Math.log2(i + 2)));
}

/** `grades` must hold a relevant document. One that is not judged is not relevant. */
export function measure(ranking: readonly Hit[], grades: Grades): Measures {
  const found = ranking.map(({ id }) => grades.get(id) ?? 0);
  const ideal = [...grades.values()].sort((a, b) => b - a);
  const ranks = found.flatMap((grade, i) => (grade > 0 ? [i + 1] : []));
  const relevant = relevantIn(grades).length;
  return {
    "ndcg@10": discountedGain(found) / discountedGain(ideal),
    map: sum(ranks.map((rank, i) => (i + 1) / rank)) / relevant,
    "p@10": ranks.filter((rank) => rank <= CUTOFF).length / CUTOFF,
    mrr: ranks.length === 0 ? 0 : 1 / ranks[0],
    recall: ranks.length / relevant,
  };
}

export function meanOf(queries: readonly Measures[]): Measures {
  const means = MEASURES.map((name) => [name, sum(queries.map((query) => query[name])) / queries.length]);
  return Object.fromEntries(means);
}
