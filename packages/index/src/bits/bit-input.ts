import { MillraceError } from "../errors.js";
import { checkWhole, highestBit, MAX_WIDTH, POWERS_OF_TWO, STEP_BITS } from "./codes.js";

/** Bytes that can be read from any place, such as a `FileStream`. */
export interface SeekableBytes {
  /** In bytes. */
  readonly length: number;
  /** Fills `target` from `position`, and returns how many bytes there were. */
  readAt(target: Uint8Array, position: number): number;
}

/** V8 keeps a typed array of up to this size on its heap, where it costs little to make. */
const BUFFER_BYTES = 64;

/** An array is read in place, this much at a time, so that a bit's place in the piece is a small integer. */
const PIECE_BYTES = 2 ** 26;

const WINDOW_BITS = 32;
const NO_BYTES = new Uint8Array(0);

/** Reads what an `OutputBitStream` wrote. It keeps its own position, so any number may share a source. */
export class InputBitStream {
  /** Eight for each byte of its source. */
  readonly bitLength: number;
  readonly #source: Uint8Array | SeekableBytes;
  #buffer: Uint8Array | undefined;
  /** A piece of the source that starts at bit `#base`, with zeros after the source's end. */
  #piece: Uint8Array = NO_BYTES;
  #base: number = 0;
  // In bits from `#base`: the position, the last position with a whole window after it, and the end of the data.
  #at: number = 0;
  #lastWindow: number = -1;
  #end: number = 0;

  /** Starts at the first bit. The source is not copied. */
  constructor(source: Uint8Array | SeekableBytes) {
    if (!ArrayBuffer.isView(source) && typeof source?.readAt !== "function") {
      throw new MillraceError("INVALID_ARGUMENT", `expected a Uint8Array or a FileStream, not ${String(source)}`);
    }
    this.#source = source;
    this.bitLength = 8 * source.length;
  }

  /** In bits. */
  get position(): number {
    return this.#base + this.#at;
  }

  set position(position: number) {
    const at = checkWhole("the position", position, 0, this.bitLength) - this.#base;
    if (at >= 0 && at <= this.#lastWindow) {
      this.#at = at | 0;
      return;
    }
    this.#base = position;
    this.#at = 0;
    this.#lastWindow = -1;
  }

  /** Skips to the start of a byte, and returns how many bits that was. */
  align(): number {
    const skipped = -this.position & 7;
    this.position += skipped;
    return skipped;
  }

  /** 0 or 1. */
  readBit(): number {
    return this.#step(1);
  }

  /** `width` is at most 53. */
  readBits(width: number): number {
    return this.#binary(checkWhole("the width", width, 0, MAX_WIDTH));
  }

  /** `width` is at most 64. The result has no sign, which `BigInt.asIntN` restores. */
  readBigBits(width: number = 64): bigint {
    const lowWidth = Math.min(checkWhole("the width", width, 0, 64), 32);
    return (BigInt(this.#binary(width - lowWidth)) << 32n) | BigInt(this.#binary(lowWidth));
  }

  /** Reads what `writeUnary` wrote. */
  readUnary(): number {
    for (let passed = 0; ; passed += STEP_BITS) {
      const zeros = Math.clz32(this.#peek());
      if (zeros < STEP_BITS) {
        this.#skip(zeros + 1);
        return passed + zeros;
      }
      this.#skip(STEP_BITS);
    }
  }

  /** Reads what `writeGamma` wrote. */
  readGamma(): number {
    const window = this.#peek();
    const length = 2 * Math.clz32(window) + 1;
    if (length > STEP_BITS) return this.#belowHighestBit(this.readUnary());
    this.#skip(length);
    return (window >>> (WINDOW_BITS - length)) - 1;
  }

  /** Reads what `writeDelta` wrote. */
  readDelta(): number {
    return this.#belowHighestBit(this.readGamma());
  }

  /** Reads what `writeZeta` wrote with the same `k`. */
  readZeta(k: number): number {
    const window = this.#peek();
    const h = Math.clz32(window);
    const width = (h + 1) * checkWhole("k", k, 1, MAX_WIDTH);
    if (h + 1 + width > STEP_BITS) return this.#longZeta(k);
    const least = 1 << (h * k);
    return least - 1 + this.#minimalBinary(window, h + 1, width, least);
  }

  /** Reads what `writeGolomb` wrote with the same modulus. */
  readGolomb(modulus: number): number {
    const window = this.#peek();
    const quotient = Math.clz32(window);
    const width = highestBit(checkWhole("the modulus", modulus, 1)) + 1;
    if (quotient + 1 + width > STEP_BITS) return this.#longGolomb(modulus, width);
    return quotient * modulus + this.#minimalBinary(window, quotient + 1, width, (1 << width) - modulus);
  }

  /**
   * Finishes a code that lies within a window, after a prefix of `start` bits. The first `shortWords` numbers take a
   * bit less than `width`. Which kind comes next cannot be predicted, so this does not branch on it.
   */
  #minimalBinary(window: number, start: number, width: number, shortWords: number): number {
    const word = (window << start) >>> (WINDOW_BITS - width);
    const isShort = ((word >> 1) - shortWords) >>> 31;
    this.#skip(start + width - isShort);
    return (word >> isShort) - (shortWords & (isShort - 1));
  }

  #longZeta(k: number): number {
    const leastWidth = this.readUnary() * k;
    if (leastWidth > MAX_WIDTH) throw this.#tooLarge();
    const least = POWERS_OF_TWO[leastWidth];
    const head = this.#binary(leastWidth + k - 1);
    return this.#checkSafe(head < least ? least - 1 + head : 2 * head - 1 + this.#step(1));
  }

  #longGolomb(modulus: number, width: number): number {
    const shortWords = POWERS_OF_TWO[width] - modulus;
    const multiple = this.readUnary() * modulus;
    const head = this.#binary(width - 1);
    return this.#checkSafe(multiple + (head < shortWords ? head : 2 * head + this.#step(1) - shortWords));
  }

  /** Finishes a γ or δ code. */
  #belowHighestBit(width: number): number {
    if (width <= STEP_BITS) return (1 << width) - 1 + this.#step(width);
    if (width > MAX_WIDTH) throw this.#tooLarge();
    return this.#checkSafe(POWERS_OF_TWO[width] - 1 + this.#binary(width));
  }

  #binary(width: number): number {
    if (width <= STEP_BITS) return this.#step(width);
    return this.#binary(width - STEP_BITS) * 2 ** STEP_BITS + this.#step(STEP_BITS);
  }

  #step(width: number): number {
    // Two shifts, since one by 32 would be one by 0.
    const value = (this.#peek() >>> 1) >>> (WINDOW_BITS - 1 - width);
    this.#skip(width);
    return value;
  }

  /** An integer whose highest `STEP_BITS` bits are the next ones. */
  #peek(): number {
    if (this.#at > this.#lastWindow) this.#load();
    const piece = this.#piece;
    const byte = this.#at >> 3;
    return ((piece[byte] << 24) | (piece[byte + 1] << 16) | (piece[byte + 2] << 8) | piece[byte + 3]) << (this.#at & 7);
  }

  /** Passes bits that `#peek` has just shown. */
  #skip(bits: number): void {
    if (this.#at + bits > this.#end) throw this.#pastTheEnd();
    this.#at += bits;
  }

  #load(): void {
    const source = this.#source;
    const position = this.position;
    const start = Math.floor(position / 8);
    // If the source fails, the next read asks it again.
    this.#lastWindow = -1;
    this.#base = 8 * start;
    this.#at = position & 7;
    let filled: number;
    if ("readAt" in source || source.length - start < BUFFER_BYTES) {
      this.#buffer ??= new Uint8Array(BUFFER_BYTES);
      filled = "readAt" in source ? source.readAt(this.#buffer, start) : copyTail(source, start, this.#buffer);
      this.#piece = filled < BUFFER_BYTES ? this.#buffer.fill(0, filled) : this.#buffer;
    } else {
      this.#piece = source.subarray(start, start + PIECE_BYTES);
      filled = this.#piece.length;
    }
    this.#end = 8 * filled;
    this.#lastWindow = 8 * this.#piece.length - WINDOW_BITS;
  }

  #checkSafe(value: number): number {
    if (value > Number.MAX_SAFE_INTEGER) throw this.#tooLarge();
    return value;
  }

  #tooLarge(): MillraceError {
    return new MillraceError("LIMIT_EXCEEDED", `the code before bit ${this.position} is of a number above 2^53 - 1`);
  }

  #pastTheEnd(): MillraceError {
    return new MillraceError("INVALID_ARGUMENT", `cannot read past the end of a stream of ${this.bitLength} bits`);
  }
}

function copyTail(source: Uint8Array, start: number, target: Uint8Array): number {
  for (let at = start; at < source.length; at++) target[at - start] = source[at];
  return source.length - start;
}
