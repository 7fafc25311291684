import { SortedFloatMap } from "../../bits/sorted-float-map.js";
import type { Buckets, DateUnit } from "./buckets.js";

/** The counts of a keyword or boolean facet, the commonest first. As JSON, it is an array of `[value, count]`. */
export class ValueCounts extends Map<string | boolean, number> {
  toJSON(): [string | boolean, number][] {
    return [...this];
  }
}

/** The counts of a number or date facet, by the start of each bucket that has any. A date is in milliseconds. */
export class Histogram extends SortedFloatMap<number> {
  /** The width of its buckets. `undefined` if each value is counted alone. */
  readonly interval: number | DateUnit | undefined;
  /** The values of an inferred field that are no numbers or dates, such as "XL" among sizes. */
  readonly misfits: ValueCounts;
  readonly #buckets: Buckets | undefined;

  /** @internal Searches make these. */
  constructor(counts: Iterable<[number, number]>, buckets: Buckets | undefined, misfits: ValueCounts) {
    super(counts);
    this.interval = buckets?.interval;
    this.misfits = misfits;
    this.#buckets = buckets;
  }

  /** The values that a key stands for, as `q.range` and `q.where` take them once a date's are made `Date`s. */
  boundsOf(start: number): { from: number; to: number } | { from: number; below: number } {
    const buckets = this.#buckets;
    return buckets ? { from: start, below: buckets.startOf(buckets.numberOf(start) + 1) } : { from: start, to: start };
  }
}
