import { invalidArgument } from "../arguments.js";
import { asBuffer, type Separator } from "./separator.js";

/**
 * Splits `leftover` followed by `block` into pieces. All but the last are records; the last is the next `leftover`.
 * At the end of the input, a leftover that is not empty is parsed with an empty `block`, and its last piece counts too.
 */
export type BlockParser = (leftover: Uint8Array, block: Uint8Array) => Uint8Array[];

/** Turns the blocks of one input into records. */
export interface Splitter {
  /** Bytes that belong to no finished record yet. */
  readonly leftover: number;
  /** How many of those may turn out to be the start of a separator. */
  readonly undecided: number;
  /** The records that `block` finishes. */
  push(block: Uint8Array): Uint8Array[];
  /** The records that the end of the input finishes. */
  end(): Uint8Array[];
}

const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Searches each byte once, and copies only the records that straddle blocks. The rest are views. */
export class SeparatorSplitter implements Splitter {
  readonly #separator: Separator;
  /** The leftover, in the pieces that it came in. */
  #parts: Uint8Array[] = [];
  /** The end of the leftover, in which a separator may yet start. Shorter than a separator. */
  #seam: Uint8Array = NO_BYTES;
  leftover: number = 0;

  constructor(separator: Separator) {
    this.#separator = separator;
  }

  get undecided(): number {
    return this.#seam.length;
  }

  push(block: Uint8Array): Uint8Array[] {
    const separator = this.#separator;
    const { length, trimmed } = separator;
    const { buffer, byteOffset } = block;
    const haystack = asBuffer(block);
    const records: Uint8Array[] = [];
    // Positions count from the start of the block, so those in the leftover are negative.
    // They are subtracted from 0 because negating can give -0, which would turn the loop's integers into floats.
    let start = 0 - this.leftover;
    let from = 0 - this.#seam.length;
    const straddler = this.#findInSeam(block);
    if (straddler !== undefined) {
      records.push(this.#join(block, start, straddler));
      start = straddler + trimmed;
      from = straddler + length;
    }
    for (let end = separator.first(haystack, Math.max(from, 0)); end !== -1; end = separator.first(haystack, from)) {
      records.push(start < 0 ? this.#join(block, start, end) : new Uint8Array(buffer, byteOffset + start, end - start));
      start = end + trimmed;
      from = end + length;
    }
    this.#keep(block, start, Math.max(from, block.length - length + 1));
    return records;
  }

  end(): Uint8Array[] {
    const records = this.leftover === 0 ? [] : [this.#join(NO_BYTES, -this.leftover, 0)];
    this.#keep(NO_BYTES, 0, 0);
    return records;
  }

  /** Where a separator starts that begins in the leftover and ends in `block`. */
  #findInSeam(block: Uint8Array): number | undefined {
    if (this.#seam.length === 0) return undefined;
    const found = this.#separator.first(Buffer.concat([this.#seam, block.subarray(0, this.#separator.length - 1)]), 0);
    return found === -1 ? undefined : found - this.#seam.length;
  }

  /** A copy of the bytes from `start`, which is in the leftover, to `end`. */
  #join(block: Uint8Array, start: number, end: number): Uint8Array {
    const joined = new Uint8Array(this.leftover + Math.max(end, 0));
    let at = 0;
    for (const part of [...this.#parts, block.subarray(0, Math.max(end, 0))]) {
      joined.set(part, at);
      at += part.length;
    }
    return joined.subarray(this.leftover + start, this.leftover + end);
  }

  /** Makes the bytes from `start` on the leftover, and those from `seamStart` on the seam. */
  #keep(block: Uint8Array, start: number, seamStart: number): void {
    this.#seam = seamStart < 0 ? Buffer.concat([this.#seam.subarray(seamStart), block]) : block.subarray(seamStart);
    if (start >= 0) this.#parts = [block.subarray(start)];
    else if (start === -this.leftover) this.#parts.push(block);
    else this.#parts = [this.#join(block, start, block.length)];
    this.leftover = block.length - start;
  }
}

/** Leaves the splitting to a parser of the caller's. */
export class ParserSplitter implements Splitter {
  readonly #parser: BlockParser;
  #leftover: Uint8Array = NO_BYTES;
  readonly undecided: number = 0;

  constructor(parser: BlockParser) {
    this.#parser = parser;
  }

  get leftover(): number {
    return this.#leftover.length;
  }

  push(block: Uint8Array): Uint8Array[] {
    const pieces = this.#parser(this.#leftover, block);
    if (!Array.isArray(pieces) || !pieces.every((piece) => piece instanceof Uint8Array)) {
      throw invalidArgument("parser must return an array of Uint8Array pieces");
    }
    this.#leftover = pieces.at(-1) ?? NO_BYTES;
    return pieces.slice(0, -1);
  }

  end(): Uint8Array[] {
    const records = this.leftover === 0 ? [] : this.push(NO_BYTES);
    if (this.leftover > 0) records.push(this.#leftover);
    this.#leftover = NO_BYTES;
    return records;
  }
}
