import type { Formula } from "../match/batch/term-matcher.js";
import type { FieldStatistics } from "../segment/field.js";
import { TermScorer } from "./term-scorer.js";

/** `ln(N / frequency) × count / size`. A term that every document has is worth nothing. */
export class TfIdfScorer extends TermScorer {
  formula({ indexDocuments }: FieldStatistics, frequency: number, weight: number): Formula {
    return { weight: weight * Math.log(indexDocuments / Math.max(1, frequency)), saturation: 0, base: 0, slope: 1 };
  }

  copy(): TfIdfScorer {
    return new TfIdfScorer();
  }
}
