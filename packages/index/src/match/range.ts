import { END } from "../segment/postings/reader.js";
import type { Snapshot } from "../segment/snapshot.js";
import { nextLive } from "./constant.js";
import { type Intervals, TRUE } from "./intervals.js";
import { Cursor } from "./iterator.js";
import type { RangePlan } from "./plan.js";

/** The documents whose payload in a field lies in a range, at no particular place. */
export class RangeIterator extends Cursor {
  readonly #index: Snapshot;
  readonly #range: RangePlan;

  constructor(index: Snapshot, range: RangePlan) {
    super(index.documents, [], range.fields);
    this.#index = index;
    this.#range = range;
  }

  protected advance(target: number): number {
    const { fields, from, to } = this.#range;
    let document = nextLive(this.#index, target);
    for (; document !== END; document = nextLive(this.#index, document + 1)) {
      const value = this.#index.payload(fields[0], document);
      if (value >= from && value <= to) break;
    }
    return document;
  }

  protected evaluate(): Intervals {
    return TRUE;
  }
}
