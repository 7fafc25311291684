const HASHES = 24;
const LOWER_A = 0x61;
const LOWER_Z = 0x7a;

/** Odd multipliers, each of which permutes the 32-bit numbers. */
const MULTIPLIERS = Int32Array.from({ length: HASHES }, (_, index) => Math.imul(index + 1, 0x9e3779b1) | 1);

/** The MinHash signature of a block's words. It allocates next to nothing, so the collector's threads stay out of it. */
export function minHash(block: Uint8Array): Int32Array {
  const signature = new Int32Array(HASHES).fill(2 ** 31 - 1);
  let word = 0;
  for (let at = 0; at < block.length; at++) {
    const byte = block[at];
    if (byte >= LOWER_A && byte <= LOWER_Z) word = (Math.imul(word, 31) + byte) | 0;
    else if (word !== 0) {
      for (let i = 0; i < HASHES; i++) {
        const hash = Math.imul(word, MULTIPLIERS[i]);
        if (hash < signature[i]) signature[i] = hash;
      }
      word = 0;
    }
  }
  return signature;
}

/** The signature of two blocks together. */
export function mergeSignatures(first: Int32Array, second: Int32Array): Int32Array {
  return first.map((hash, i) => Math.min(hash, second[i]));
}
