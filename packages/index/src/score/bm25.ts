import { checkNumber } from "../errors.js";
import type { Formula } from "../match/batch/term-matcher.js";
import type { FieldStatistics } from "../segment/field.js";
import { TermScorer } from "./term-scorer.js";

/** Options of {@link BM25Scorer}. */
export interface BM25Options {
  /** How slowly more occurrences stop mattering. Default: 1.2. */
  readonly k1?: number;
  /** How much a long field is penalised, from 0 to 1. Default: 0.75. */
  readonly b?: number;
}

/** BM25, by Lucene's formula, with exact sizes. */
export class BM25Scorer extends TermScorer {
  readonly k1: number;
  readonly b: number;

  constructor({ k1 = 1.2, b = 0.75 }: BM25Options = {}) {
    super();
    this.k1 = checkNumber("k1", k1, 0);
    this.b = checkNumber("b", b, 0, 1);
  }

  formula({ documents, occurrences }: FieldStatistics, frequency: number, weight: number): Formula {
    const idf = Math.log(1 + (documents - frequency + 0.5) / (frequency + 0.5));
    const slope = (this.k1 * this.b * documents) / occurrences;
    return { weight: weight * idf, saturation: 1, base: this.k1 * (1 - this.b), slope };
  }

  copy(): BM25Scorer {
    return new BM25Scorer(this);
  }
}
