import { checkNumber } from "../errors.js";
import { BaseScorer, type Explanation, part } from "./scorer.js";

/** The same score for every match, so that hits come in the order that they were added. */
export class ConstantScorer extends BaseScorer {
  readonly usesIntervals: boolean = false;
  readonly #value: number;

  /** `value` is 0 by default. */
  constructor({ value = 0 }: { readonly value?: number } = {}) {
    super();
    this.#value = checkNumber("value", value, -Infinity);
  }

  score(): number {
    return this.#value;
  }

  explain(): Explanation {
    return part(this.#value, "constant");
  }

  copy(): ConstantScorer {
    return new ConstantScorer({ value: this.#value });
  }
}
