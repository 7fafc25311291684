// The dictionary's layout is in docs/format.md.

export const TERMS_PER_BLOCK: i32 = 32;

/** An index entry is a block's first term as a sort key (8 bytes), its offset (6) and its length (2). */
export const INDEX_ENTRY_BYTES: i32 = 16;
export const OFFSET_BITS: u64 = 48;

export const MAX_TERM_BYTES: i32 = 1024;

/** A length that does not fit its half of an entry's first byte follows as a varint. */
export const LONG_LENGTH: i32 = 15;

/** An entry's second byte has the widths in bytes of its three numbers, in 2, 2 and 3 bits, and then this flag. */
export const SINGLE: i32 = 0x80;

/** In two bits, 3 stands for 4 bytes. */
export function narrowWidth(code: i32): i32 {
  return (0x4210 >> (code << 2)) & 7;
}

/** What the dictionary says of a term. `src/segment/terms/reader.ts` reads and writes these fields by offset. */
@unmanaged
export class TermInfo {
  /** The list's address, or when writing, its offset. */
  list: f64 = 0;
  listBytes: f64 = 0;
  occurrences: f64 = 0;
  frequency: i32 = 0;
  /** A term that occurs once has no list, only these. */
  document: i32 = 0;
  position: i32 = 0;
}
