import { MillraceError } from "../errors.js";
import { checkBigBits, checkWhole, highestBit, MAX_WIDTH, POWERS_OF_TWO, STEP_BITS } from "./codes.js";

const MAX_BYTES = 2 ** 31;

/** More than any code takes beside its unary part, so that a code never fails half written. */
const SPARE_BYTES = 32;

/**
 * Writes bits, and codes for the natural numbers from 0 to 2^53 - 1, to memory that grows. Each write returns the
 * number of bits that it wrote, and one that is refused writes none.
 */
export class OutputBitStream {
  /** All zeros after the last bit written. */
  #bytes: Uint8Array = new Uint8Array(2 * SPARE_BYTES);
  /** The next bit goes in byte `#byte`, after `#used` others. */
  #byte: number = 0;
  #used: number = 0;

  /** How many bits have been written. */
  get bitLength(): number {
    return 8 * this.#byte + this.#used;
  }

  /** A copy of what has been written, with zeros to fill the last byte. */
  toBytes(): Uint8Array {
    return this.#bytes.slice(0, Math.ceil(this.bitLength / 8));
  }

  /** Empties the stream, and keeps its memory. */
  clear(): void {
    this.#bytes.fill(0, 0, this.#byte + 1);
    this.#byte = 0;
    this.#used = 0;
  }

  /** Writes zeros up to the end of a byte. */
  align(): number {
    return this.#zeros(-this.#used & 7);
  }

  /** One bit: 0, 1 or a boolean. */
  writeBit(bit: number | boolean): number {
    return this.writeBits(typeof bit === "boolean" ? Number(bit) : bit, 1);
  }

  /** `width` is at most 53, and the value must fit it. */
  writeBits(value: number, width: number): number {
    checkWhole("the width", width, 0, MAX_WIDTH);
    checkWhole("the value", value, 0, POWERS_OF_TWO[width] - 1);
    this.#reserve(0);
    return this.#binary(value, width);
  }

  /** `width` is at most 64, and the value must fit it. `BigInt.asUintN` makes a negative one fit. */
  writeBigBits(value: bigint, width: number = 64): number {
    checkBigBits(value, checkWhole("the width", width, 0, 64));
    this.#reserve(0);
    const lowWidth = Math.min(width, 32);
    this.#binary(Number(value >> 32n), width - lowWidth);
    this.#binary(Number(BigInt.asUintN(32, value)), lowWidth);
    return width;
  }

  /** That many zeros, then a one. */
  writeUnary(value: number): number {
    return this.#unary(checkWhole("the value", value, 0));
  }

  /** Elias's γ of `value + 1`: the place of its highest one in unary, then the bits below that. */
  writeGamma(value: number): number {
    const positive = checkWhole("the value", value, 0) + 1;
    const width = highestBit(positive);
    return this.#unary(width) + this.#binary(positive - POWERS_OF_TWO[width], width);
  }

  /** Elias's δ of `value + 1`: the place of its highest one in γ, then the bits below that. */
  writeDelta(value: number): number {
    const positive = checkWhole("the value", value, 0) + 1;
    const width = highestBit(positive);
    return this.writeGamma(width) + this.#binary(positive - POWERS_OF_TWO[width], width);
  }

  /**
   * Boldi and Vigna's ζ of `value + 1`: in unary, the h for which it is from 2^hk to below 2^(h+1)k, then its place in
   * that range in minimal binary.
   */
  writeZeta(value: number, k: number): number {
    const positive = checkWhole("the value", value, 0) + 1;
    const h = Math.floor(highestBit(positive) / checkWhole("k", k, 1, MAX_WIDTH));
    const least = POWERS_OF_TWO[h * k];
    const width = (h + 1) * k;
    // The range is `least` short of a power of two, so that many of its words are a bit shorter.
    if (positive < 2 * least) return this.#unary(h) + this.#binary(positive - least, width - 1);
    return this.#unary(h) + this.#binary(positive, width);
  }

  /** The quotient by the modulus in unary, then the remainder in minimal binary. */
  writeGolomb(value: number, modulus: number): number {
    const remainder = checkWhole("the value", value, 0) % checkWhole("the modulus", modulus, 1);
    const width = highestBit(modulus);
    const shortWords = POWERS_OF_TWO[width + 1] - modulus;
    const written = this.#unary((value - remainder) / modulus);
    if (remainder < shortWords) return written + this.#binary(remainder, width);
    return written + this.#binary(remainder + shortWords, width + 1);
  }

  /** Makes room for so many bits, and `SPARE_BYTES` more. */
  #reserve(bits: number): void {
    const needed = this.#byte + bits / 8 + SPARE_BYTES;
    if (needed <= this.#bytes.length) return;
    if (needed > MAX_BYTES) throw new MillraceError("LIMIT_EXCEEDED", "a bit stream in memory cannot pass 2 GiB");
    const grown = new Uint8Array(Math.min(MAX_BYTES, Math.max(Math.ceil(needed), 2 * this.#bytes.length)));
    grown.set(this.#bytes);
    this.#bytes = grown;
  }

  /** Every code starts with this, which makes room for the rest of it. */
  #unary(value: number): number {
    this.#reserve(value);
    if (value < STEP_BITS) return this.#step(1, value + 1);
    return this.#zeros(value) + this.#step(1, 1);
  }

  #zeros(count: number): number {
    const end = this.#used + count;
    this.#byte += Math.floor(end / 8);
    this.#used = end & 7;
    return count;
  }

  #binary(value: number, width: number): number {
    if (width <= STEP_BITS) return this.#step(value, width);
    const high = Math.floor(value / 2 ** STEP_BITS);
    return this.#binary(high, width - STEP_BITS) + this.#step(value - high * 2 ** STEP_BITS, STEP_BITS);
  }

  #step(value: number, width: number): number {
    const bytes = this.#bytes;
    const at = this.#byte;
    const end = this.#used + width;
    const window = value << (32 - end);
    bytes[at] |= window >>> 24;
    bytes[at + 1] = window >>> 16;
    bytes[at + 2] = window >>> 8;
    bytes[at + 3] = window;
    this.#byte = at + (end >> 3);
    this.#used = end & 7;
    return width;
  }
}
