import { positiveInteger } from "../arguments.js";
import { recordTooLarge } from "../errors.js";
import type { ByteInput } from "./byte-input.js";
import { asBuffer, type Boundaries } from "./separator.js";

/** The default limit on one record: 256 MiB, half of what V8 allows a string. */
export const MAX_RECORD_SIZE: number = 256 * 2 ** 20;

/** Pages that are never written take no memory, so a large record reserves room to grow rather than being copied. */
const LARGEST_COPY: number = 8 * 2 ** 20;
const RESERVE_FACTOR: number = 64;

/**
 * Reads whole records into buffers, looking only at each buffer's end. What it gives, joined, is the input:
 * every cut falls just after the trimmed part of a separator.
 */
export class RecordCutter {
  readonly #input: ByteInput;
  readonly #separator: Boundaries | undefined;
  readonly #maxRecordSize: number;
  /** The untrimmed rest of the separator at the last cut, in which no new separator can start. */
  #searchFrom: number = 0;
  #done: boolean = false;

  /** With no separator, the whole input is one record. */
  constructor(input: ByteInput, separator: Boundaries | undefined, maxRecordSize: number = MAX_RECORD_SIZE) {
    this.#input = input;
    this.#separator = separator;
    this.#maxRecordSize = positiveInteger("maxRecordSize", maxRecordSize);
  }

  /** True once the last byte of the input has been given. */
  get done(): boolean {
    return this.#done;
  }

  /** Reads as many whole records as fit, and returns their length. 0 before `done` means that the next does not fit. */
  async fill(into: Uint8Array): Promise<number> {
    const bytes = await this.#read(into);
    if (this.#done) return bytes.length;
    return this.#cut(bytes, this.#separator?.last(bytes, this.#searchFrom) ?? -1);
  }

  /** Reads the record that did not fit in `tried` bytes, into a buffer of its own. */
  async readLarge(tried: number): Promise<Uint8Array> {
    const ceiling = this.#maxRecordSize + (this.#separator?.length ?? 0);
    let buffer = new Uint8Array(0);
    for (let filled = 0, wanted = tried; wanted < ceiling; filled = wanted) {
      wanted = Math.min(2 * wanted + 1, ceiling);
      if (wanted > buffer.length) {
        const grown = new Uint8Array(wanted < LARGEST_COPY ? wanted : Math.min(ceiling, RESERVE_FACTOR * wanted));
        grown.set(buffer.subarray(0, filled));
        buffer = grown;
      }
      const added = await this.#read(buffer.subarray(filled, wanted));
      const bytes = asBuffer(buffer.subarray(0, filled + added.length));
      const found = this.#firstCut(bytes);
      if (found === -1 && !this.#done) continue;
      const length = found === -1 ? bytes.length : this.#cut(bytes, found);
      this.#done &&= length === bytes.length;
      return buffer.subarray(0, length);
    }
    throw recordTooLarge(this.#maxRecordSize);
  }

  async #read(into: Uint8Array): Promise<Buffer> {
    const length = await this.#input.fill(into);
    this.#done = length < into.length || (await this.#input.peek(1)).length === 0;
    return asBuffer(into.subarray(0, length));
  }

  #firstCut(bytes: Buffer): number {
    const separator = this.#separator;
    if (separator === undefined) return -1;
    const found = separator.first(bytes, this.#searchFrom);
    // An untrimmed separator at the very start would cut off nothing.
    return found === 0 && separator.trimmed === 0 ? separator.first(bytes, separator.length) : found;
  }

  /** Gives back what follows the separator at `found` (everything, for -1) and returns the length that is kept. */
  #cut(bytes: Buffer, found: number): number {
    const { length = 0, trimmed = 0 } = this.#separator ?? {};
    const kept = found === -1 ? 0 : found + trimmed;
    if (kept > 0) this.#searchFrom = length - trimmed;
    this.#input.unread(bytes.subarray(kept));
    return kept;
  }
}
