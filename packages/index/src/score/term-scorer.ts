import type { Formula } from "../match/batch/term-matcher.js";
import type { DocumentIterator, IndexIterator, Visitor } from "../match/iterator.js";
import type { FieldStatistics } from "../segment/field.js";
import type { Scorer } from "./scorer.js";

/** In single precision throughout. `Formula.scores` in `assembly/postings/bounds.ts` does the same, step for step. */
export function termScore({ weight, saturation, base, slope }: Formula, count: number, size: number): number {
  const single = Math.fround;
  const norm = single(single(base) + single(single(slope) * single(size)));
  return single(single(single(weight) * single(count)) / single(single(single(saturation) * single(count)) + norm));
}

/** A distinct term of the query. */
interface Unit {
  readonly formula: Formula;
  /** The last call of `score` that counted it. */
  turn: number;
}

/**
 * Adds up a score for each term that makes the document match. A term that the query repeats counts once, with the
 * greatest of its weights.
 *
 * Terms' scores have single precision and are added in double, which is exact, so the total does not depend on the
 * order. That lets the batch kernels, which take terms in any order, give the very same scores.
 */
export abstract class TermScorer implements Scorer {
  readonly usesIntervals: boolean = false;
  #iterator!: DocumentIterator;
  #units: Map<IndexIterator, Unit> = new Map();
  #turn: number = 0;
  #field: string | undefined;
  #sum: number = 0;
  readonly #adder: Visitor = { term: (term) => this.#add(term) };

  /** How a term scores, given its field, how many documents have it, and its weight in the query. */
  abstract formula(field: FieldStatistics, frequency: number, weight: number): Formula;

  abstract copy(): Scorer;

  wrap(iterator: DocumentIterator): void {
    const repeats = new Map<string, IndexIterator[]>();
    iterator.accept({
      term(term: IndexIterator): void {
        const key = JSON.stringify([term.field.name, term.isStem, term.term]);
        repeats.set(key, [...(repeats.get(key) ?? []), term]);
      },
    });
    this.#iterator = iterator;
    this.#units = new Map();
    for (const terms of repeats.values()) {
      const weight = terms.reduce((most, term) => Math.max(most, term.weight), 0);
      const unit = { formula: this.formula(terms[0].field, terms[0].frequency, weight), turn: 0 };
      for (const term of terms) this.#units.set(term, unit);
    }
  }

  nextDocument(): number {
    return this.#iterator.nextDocument();
  }

  score(field?: string): number {
    this.#turn++;
    this.#field = field;
    this.#sum = 0;
    this.#iterator.acceptOnTruePaths(this.#adder);
    return Math.fround(this.#sum);
  }

  #add(term: IndexIterator): void {
    const unit = this.#units.get(term) as Unit;
    if (unit.turn === this.#turn || (this.#field !== undefined && this.#field !== term.field.name)) return;
    unit.turn = this.#turn;
    this.#sum += termScore(unit.formula, term.count(), term.field.size(term.document));
  }
}
