import { MillraceError } from "../errors.js";
import { checkBigBits, checkWhole, highestBit, MAX_WIDTH, POWERS_OF_TWO } from "./codes.js";
import { countOnes, lowestBit, lowOnes, moveBits, readWord, WORD_BITS, writeWord } from "./words.js";

/** 2 GiB. */
const MAX_LENGTH = 2 ** 34;

const ZEROS = 0;
const ONES = -1;

/** What a vector and its views share. */
interface Storage {
  words: Uint32Array;
  length: number;
}

/** A growable list of bits, or a live view of part of one. A range is from `from` up to, but not including, `to`. */
export class BitVector {
  #storage: Storage;
  /** What this is a view of. */
  #parent: BitVector | undefined;
  /** Where it starts in the storage. */
  #offset: number = 0;
  #length: number;

  /** That many zeros. */
  constructor(length: number = 0) {
    this.#length = checkWhole("the length", length, 0, MAX_LENGTH);
    this.#storage = { words: new Uint32Array(Math.ceil(length / WORD_BITS)), length };
  }

  /** A vector of these bits, each a boolean, 0 or 1. */
  static from(bits: Iterable<boolean | number>): BitVector {
    const vector = new BitVector();
    for (const bit of bits) vector.push(bit);
    return vector;
  }

  /** Setting it removes bits from the end, or adds zeros there. */
  get length(): number {
    return this.#length;
  }

  set length(length: number) {
    const kept = Math.min(checkWhole("the length", length, 0, MAX_LENGTH), this.#length);
    this.#resize(kept, this.#length, length - kept);
  }

  /** The bits, lowest first in each byte: a vector's own memory until its length changes, or a copy of a view's. */
  get bytes(): Uint8Array {
    if (this.#parent) return this.copy().bytes;
    return new Uint8Array(this.#storage.words.buffer, 0, Math.ceil(this.#length / 8));
  }

  /** Whether a bit is a one. */
  get(index: number): boolean {
    return this.#read(this.#checkIndex(index), 1) === 1;
  }

  /** Sets a bit, by default to one. */
  set(index: number, bit: boolean | number = true): void {
    this.#write(this.#checkIndex(index), 1, wordOf(bit));
  }

  /** Turns a one to a zero, or a zero to a one. */
  flip(index: number): void {
    this.set(index, !this.get(index));
  }

  /** A range of up to 53 bits as a number, whose lowest bit is the one at `from`. */
  getBits(from: number, to: number): number {
    const width = this.#checkRange(from, to, MAX_WIDTH);
    if (width > WORD_BITS) return this.getBits(from + WORD_BITS, to) * 2 ** WORD_BITS + this.#read(from, WORD_BITS);
    return width === 0 ? 0 : this.#read(from, width);
  }

  /** The same for up to 64 bits. */
  getBigBits(from: number, to: number): bigint {
    const middle = from + Math.min(this.#checkRange(from, to, 2 * WORD_BITS), WORD_BITS);
    return (BigInt(this.getBits(middle, to)) << BigInt(WORD_BITS)) | BigInt(this.getBits(from, middle));
  }

  /** Makes `getBits(from, to)` give `value`. */
  setBits(from: number, to: number, value: number): void {
    checkWhole("the value", value, 0, POWERS_OF_TWO[this.#checkRange(from, to, MAX_WIDTH)] - 1);
    this.#update(from, to, (_, at) => (at === from ? value : value / 2 ** WORD_BITS));
  }

  /** Makes `getBigBits(from, to)` give `value`. */
  setBigBits(from: number, to: number, value: bigint): void {
    checkBigBits(value, this.#checkRange(from, to, 2 * WORD_BITS));
    this.#update(from, to, (_, at) => Number(BigInt.asUintN(WORD_BITS, value >> BigInt(at - from))));
  }

  /** Adds a bit at the end. */
  push(bit: boolean | number): void {
    this.insert(this.#length, bit);
  }

  /** Adds a bit at an index, and moves the rest up. */
  insert(index: number, bit: boolean | number): void {
    const word = wordOf(bit);
    this.#resize(index, index, 1);
    this.#write(index, 1, word);
  }

  /** Returns the bit that was there. */
  remove(index: number): boolean {
    const bit = this.get(index);
    this.#resize(index, index + 1, 0);
    return bit;
  }

  /** Adds another vector's bits at the end. */
  append(bits: BitVector): this {
    return this.replace(this.#length, this.#length, bits);
  }

  /** Puts any number of bits, by default none, in the place of a range. */
  replace(from: number, to: number, bits: BitVector = new BitVector()): this {
    const source = this.#apart(bits);
    this.#resize(from, to, source.#length);
    return this.#update(from, from + source.#length, (_, at, width) => source.#read(at - from, width));
  }

  /** Sets every bit of a range, by default of the whole. */
  fill(bit: boolean | number, from: number = 0, to: number = this.#length): this {
    const word = wordOf(bit);
    return this.#update(from, to, () => word);
  }

  /** Flips every bit of a range, by default of the whole. */
  flipRange(from: number = 0, to: number = this.#length): this {
    return this.#update(from, to, (word) => ~word);
  }

  /** The number of ones. */
  count(from: number = 0, to: number = this.#length): number {
    this.#checkRange(from, to);
    let ones = 0;
    for (let at = from; at < to; at += WORD_BITS) ones += countOnes(this.#read(at, Math.min(WORD_BITS, to - at)));
    return ones;
  }

  /** Clears the bits that are zeros in the other, which must be as long, as it must for `or` and `xor`. */
  and(other: BitVector): this {
    return this.#combine(other, (a, b) => a & b);
  }

  /** Sets the bits that are ones in the other. */
  or(other: BitVector): this {
    return this.#combine(other, (a, b) => a | b);
  }

  /** Flips the bits that are ones in the other. */
  xor(other: BitVector): this {
    return this.#combine(other, (a, b) => a ^ b);
  }

  /** The first one at or after `from`, or -1. */
  nextOne(from: number = 0): number {
    return this.#nextUnlike(ZEROS, from);
  }

  /** The first zero at or after `from`, or -1. */
  nextZero(from: number = 0): number {
    return this.#nextUnlike(ONES, from);
  }

  /** The last one at or before `from`, or -1. */
  previousOne(from: number = this.#length - 1): number {
    return this.#previousUnlike(ZEROS, from);
  }

  /** The last zero at or before `from`, or -1. */
  previousZero(from: number = this.#length - 1): number {
    return this.#previousUnlike(ONES, from);
  }

  /**
   * A live view of a range. Adding or removing bits through it does so in what it is a view of. Other views keep
   * their places while the bits move under them, and fail if those places no longer exist.
   */
  subVector(from: number, to: number = this.#length): BitVector {
    const view = new BitVector();
    view.#length = this.#checkRange(from, to);
    view.#storage = this.#storage;
    view.#parent = this;
    view.#offset = this.#offset + from;
    return view;
  }

  /** An independent vector of a range, by default of the whole. */
  copy(from: number = 0, to: number = this.#length): BitVector {
    const length = this.#checkRange(from, to);
    return new BitVector(length).#update(0, length, (_, at, width) => this.#read(from + at, width));
  }

  /** How many bits the two start with alike. */
  commonPrefixLength(other: BitVector): number {
    this.#checkFits();
    BitVector.#check(other);
    const shared = Math.min(this.#length, other.#length);
    for (let at = 0; at < shared; at += WORD_BITS) {
      const width = Math.min(WORD_BITS, shared - at);
      const differences = this.#read(at, width) ^ other.#read(at, width);
      if (differences !== 0) return at + lowestBit(differences);
    }
    return shared;
  }

  /** -1, 0 or 1, in dictionary order. */
  compare(other: BitVector): number {
    const at = this.commonPrefixLength(other);
    if (at === this.#length || at === other.#length) return Math.sign(this.#length - other.#length);
    return this.get(at) ? 1 : -1;
  }

  /** Whether the two have the same length and bits. */
  equals(other: BitVector): boolean {
    return this.compare(other) === 0;
  }

  /** The bits from first to last. */
  *[Symbol.iterator](): IterableIterator<boolean> {
    for (let index = 0; index < this.#length; index++) yield this.get(index);
  }

  /** The indexes of the ones. */
  *ones(): IterableIterator<number> {
    for (let index = this.nextOne(); index !== -1; index = this.nextOne(index + 1)) yield index;
  }

  /** A digit for each bit, the first on the left. */
  toString(): string {
    return Array.from(this, Number).join("");
  }

  #read(at: number, width: number): number {
    return readWord(this.#storage.words, this.#offset + at, width);
  }

  #write(at: number, width: number, word: number): void {
    writeWord(this.#storage.words, this.#offset + at, width, word);
  }

  /** Rewrites a range a word at a time. */
  #update(from: number, to: number, change: (word: number, at: number, width: number) => number): this {
    this.#checkRange(from, to);
    for (let at = from; at < to; at += WORD_BITS) {
      const width = Math.min(WORD_BITS, to - at);
      this.#write(at, width, change(this.#read(at, width), at, width));
    }
    return this;
  }

  #combine(other: BitVector, operator: (a: number, b: number) => number): this {
    const source = this.#apart(other);
    if (source.#length !== this.#length) {
      throw new MillraceError("INVALID_ARGUMENT", `cannot combine ${this.#length} bits with ${source.#length}`);
    }
    return this.#update(0, this.#length, (word, at, width) => operator(word, source.#read(at, width)));
  }

  /** The same bits, where changing this vector will not change them. */
  #apart(other: BitVector): BitVector {
    BitVector.#check(other);
    return other.#storage === this.#storage ? other.copy() : other;
  }

  #nextUnlike(pattern: number, from: number): number {
    this.#checkFits();
    for (let at = checkWhole("the index", from, 0); at < this.#length; at += WORD_BITS) {
      const width = Math.min(WORD_BITS, this.#length - at);
      const found = (this.#read(at, width) ^ pattern) & lowOnes(width);
      if (found !== 0) return at + lowestBit(found);
    }
    return -1;
  }

  #previousUnlike(pattern: number, from: number): number {
    this.#checkFits();
    for (let end = Math.min(checkWhole("the index", from, -1) + 1, this.#length); end > 0; end -= WORD_BITS) {
      const width = Math.min(WORD_BITS, end);
      const found = (this.#read(end - width, width) ^ pattern) & lowOnes(width);
      if (found !== 0) return end - width + highestBit(found >>> 0);
    }
    return -1;
  }

  /** Puts `count` zeros in the place of a range. */
  #resize(from: number, to: number, count: number): void {
    const storage = this.#storage;
    const growth = count - this.#checkRange(from, to);
    const length = storage.length + growth;
    if (length > MAX_LENGTH) throw new MillraceError("LIMIT_EXCEEDED", "a bit vector cannot pass 2^34 bits");
    if (length > storage.words.length * WORD_BITS) {
      const capacity = Math.min(MAX_LENGTH, Math.max(length, 2 * storage.length));
      const words = new Uint32Array(Math.ceil(capacity / WORD_BITS));
      words.set(storage.words);
      storage.words = words;
    }
    const tail = this.#offset + to;
    moveBits(storage.words, tail, tail + growth, storage.length - tail);
    // The last byte of `bytes` shows bits past the end.
    if (length % 8 !== 0) writeWord(storage.words, length, -length & 7, ZEROS);
    storage.length = length;
    for (let vector: BitVector | undefined = this; vector; vector = vector.#parent) vector.#length += growth;
    this.fill(false, from, from + count);
  }

  #checkIndex(index: number): number {
    this.#checkFits();
    if (this.#length === 0) throw new MillraceError("INVALID_ARGUMENT", `an empty bit vector has no bit ${index}`);
    return checkWhole("the index", index, 0, this.#length - 1);
  }

  /** Returns the length of the range. */
  #checkRange(from: number, to: number, most: number = MAX_LENGTH): number {
    this.#checkFits();
    checkWhole("the start of the range", from, 0, this.#length);
    return checkWhole("the end of the range", to, from, Math.min(this.#length, from + most)) - from;
  }

  #checkFits(): void {
    const parent = this.#parent;
    if (parent === undefined) return;
    parent.#checkFits();
    if (this.#offset + this.#length > parent.#offset + parent.#length) {
      throw new MillraceError("INVALID_ARGUMENT", "this view passes the end of its bit vector, which has shrunk");
    }
  }

  static #check(other: BitVector): void {
    if (other instanceof BitVector) other.#checkFits();
    else throw new MillraceError("INVALID_ARGUMENT", `expected a BitVector, not ${String(other)}`);
  }
}

/** A word that is all this bit. */
function wordOf(bit: boolean | number): number {
  if (bit === true || bit === 1) return ONES;
  if (bit === false || bit === 0) return ZEROS;
  throw new MillraceError("INVALID_ARGUMENT", `a bit must be true, false, 1 or 0, not ${String(bit)}`);
}
