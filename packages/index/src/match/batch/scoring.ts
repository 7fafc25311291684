import type { Pointer } from "../../kernels/exports.js";
import { kernels } from "../../kernels/instance.js";
import { poolSums } from "./scratch.js";

/** A term's score is `weight × count / (saturation × count + base + slope × size)`. None of the four is negative. */
export interface Formula {
  readonly weight: number;
  readonly saturation: number;
  readonly base: number;
  readonly slope: number;
}

export let batchNumber = 0;
let batchSize = 0;

/** Must be called before a batch is scored. */
export function startScoring(size: number): void {
  batchSize = size;
  batchNumber++;
}

/** Where the fields of one word add up their occurrences, slot by slot, for a scorer that pools them. */
export class FieldPool {
  #sums: Pointer = 0;
  #batch: number = -1;

  get sums(): Pointer {
    this.#sums ||= poolSums.take();
    if (this.#batch !== batchNumber) kernels.clearPool(this.#sums, batchSize);
    this.#batch = batchNumber;
    return this.#sums;
  }
}

/** How one term of a query scores. */
export interface Scoring {
  readonly formula: Formula;
  pool: FieldPool | undefined;
}
