// Runs of bits that start anywhere in an array of words. The lowest bit of a word comes first.

export const WORD_BITS = 32;

/** `width` is from 1 to 32 here and below. */
export function lowOnes(width: number): number {
  return -1 >>> (WORD_BITS - width);
}

export function readWord(words: Uint32Array, at: number, width: number): number {
  const index = Math.floor(at / WORD_BITS);
  const shift = at & (WORD_BITS - 1);
  const spill = shift + width > WORD_BITS ? words[index + 1] << (WORD_BITS - shift) : 0;
  return (((words[index] >>> shift) | spill) & lowOnes(width)) >>> 0;
}

/** Writes the lowest `width` bits of `value`. */
export function writeWord(words: Uint32Array, at: number, width: number, value: number): void {
  const index = Math.floor(at / WORD_BITS);
  const shift = at & (WORD_BITS - 1);
  const changes = (readWord(words, at, width) ^ value) & lowOnes(width);
  words[index] ^= changes << shift;
  if (shift + width > WORD_BITS) words[index + 1] ^= changes >>> (WORD_BITS - shift);
}

/** Copies a run of bits to a place that may overlap it. */
export function moveBits(words: Uint32Array, from: number, to: number, count: number): void {
  for (let done = 0; done < count; done += WORD_BITS) {
    const width = Math.min(WORD_BITS, count - done);
    // A move upwards starts at the top, so that no bit is overwritten before it is read.
    const offset = to > from ? count - done - width : done;
    writeWord(words, to + offset, width, readWord(words, from + offset, width));
  }
}

export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The word must not be 0. */
export function lowestBit(word: number): number {
  return WORD_BITS - 1 - Math.clz32(word & -word);
}
