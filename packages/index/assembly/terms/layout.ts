// The dictionary's layout is in docs/format.md.

export const TERMS_PER_BLOCK: i32 = 32;

/** An index entry is a block's first term as a sort key (8 bytes), its offset (6) and its length (2). */
export const INDEX_ENTRY_BYTES: i32 = 16;
export const OFFSET_BITS: u64 = 48;

export const MAX_TERM_BYTES: i32 = 1024;

/** A length that does not fit its half of an entry's first byte follows as a varint. */
export const LONG_LENGTH: i32 = 15;

/** Low bits of an entry's code. */
export const SINGLE: u64 = 1;
export const HAS_POSITION: u64 = 2;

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
