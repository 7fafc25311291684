import { END } from "../segment/postings/reader.js";
import type { Snapshot } from "../segment/snapshot.js";
import { type Intervals, TRUE } from "./intervals.js";
import { Cursor } from "./iterator.js";
import type { RangePlan } from "./plan.js";

/** The documents that have a value of a field in a range, at no particular place. */
export class RangeIterator extends Cursor {
  readonly #index: Snapshot;
  readonly #range: RangePlan;
  #segment: number = -1;
  #from: number = 0;
  #to: number = 0;

  constructor(index: Snapshot, range: RangePlan) {
    super(index.documents, [], range.fields);
    this.#index = index;
    this.#range = range;
  }

  protected advance(target: number): number {
    const { segments, bases } = this.#index;
    const { fields, keys } = this.#range;
    const isWithin = (rank: number): boolean => rank >= this.#from && rank < this.#to;
    for (let number = this.#index.segmentOf(target); number < segments.length; number++) {
      const segment = segments[number];
      const column = segment.values.get(fields[0]);
      if (column === undefined) continue;
      if (number !== this.#segment) [this.#from, this.#to] = keys.map((key) => column.rankFrom(key));
      this.#segment = number;
      if (this.#from >= this.#to) continue;
      for (let document = Math.max(0, target - bases[number]); document < segment.documents; document++) {
        if (column.ranksOf(document).some(isWithin) && !segment.isDeleted(document)) return bases[number] + document;
      }
    }
    return END;
  }

  protected evaluate(): Intervals {
    return TRUE;
  }
}
