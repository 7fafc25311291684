import { checkInteger, checkNumber } from "../errors.js";
import { CachingIterator } from "../match/caching.js";
import type { Cursor, DocumentIterator } from "../match/iterator.js";
import { END } from "../segment/postings/reader.js";
import { BaseScorer, brief, type Explanation, explain, type Scorer, scaled, sumOf } from "./scorer.js";

/** A scorer, and what its score is multiplied by. */
export type LinearPart = readonly [scorer: Scorer, coefficient: number];

/** Options of {@link LinearAggregator}. */
export interface LinearOptions {
  /**
   * Equalises the parts: each is divided by its greatest score among this many matches, the first in the order of
   * adding. Scores then depend on that order. Default: 0, which divides by nothing.
   */
  readonly samples?: number;
}

/** A weighted sum of scorers. */
export class LinearAggregator extends BaseScorer {
  readonly usesIntervals: boolean;
  override readonly namedFields: readonly string[];
  readonly #parts: readonly LinearPart[];
  readonly #samples: number;
  /** By part, its coefficient over its divisor. */
  #factors: readonly number[] = [];
  /** Present when several parts pull intervals. */
  #cache: CachingIterator | undefined;

  constructor(parts: readonly LinearPart[], { samples = 0 }: LinearOptions = {}) {
    super();
    this.#parts = parts.map(([scorer, coefficient]) => [
      scorer.copy(),
      checkNumber("a coefficient", coefficient, -Infinity),
    ]);
    this.#samples = checkInteger("samples", samples, 0);
    this.namedFields = parts.flatMap(([scorer]) => scorer.namedFields ?? []);
    this.usesIntervals = parts.some(([scorer]) => scorer.usesIntervals);
  }

  override wrap(iterator: DocumentIterator): void {
    super.wrap(iterator);
    const divisors =
      this.#samples === 0 ? [] : new LinearAggregator(this.#parts).#greatestScores(iterator.copy(), this.#samples);
    this.#factors = this.#parts.map(([, coefficient], i) => coefficient / (divisors[i] || 1));
    const isShared = this.#parts.filter(([scorer]) => scorer.usesIntervals).length > 1;
    this.#cache = isShared ? new CachingIterator(iterator as Cursor) : undefined;
    for (const [scorer] of this.#parts) scorer.wrap(this.#cache ?? iterator);
  }

  score(field?: string): number {
    return this.#eachPart((scorer, factor) => factor * scorer.score(field)).reduce((sum, score) => sum + score, 0);
  }

  explain(): Explanation {
    const details = this.#eachPart((scorer, factor) => {
      const own = scaled(explain(scorer), factor);
      return factor === 1 ? own : { ...own, description: `${brief(factor)} × ${own.description}` };
    });
    return sumOf("sum", details);
  }

  copy(): LinearAggregator {
    return new LinearAggregator(this.#parts, { samples: this.#samples });
  }

  #eachPart<T>(use: (scorer: Scorer, factor: number) => T): T[] {
    return this.#parts.map(([scorer], i) => {
      this.#cache?.replay();
      return use(scorer, this.#factors[i]);
    });
  }

  /** By part; 0 where none is positive. */
  #greatestScores(iterator: DocumentIterator, samples: number): number[] {
    let greatest = this.#parts.map(() => 0);
    this.wrap(iterator);
    for (let taken = 0; taken < samples && iterator.nextDocument() !== END; taken++) {
      greatest = this.#eachPart((scorer) => scorer.score()).map((score, i) => Math.max(score, greatest[i]));
    }
    return greatest;
  }
}
