// Dictionary look-ups for JavaScript, which reads the answer out of one shared cursor.
import { SLACK } from "../bits/bytes";
import { MAX_TERM_BYTES } from "./layout";
import { TermCursor } from "./reader";

const cursor = TermCursor.create();

/** JavaScript puts the key here. */
export const TERM_KEY: usize = memory.data(MAX_TERM_BYTES + SLACK, 16);

export function foundTermInfo(): TermCursor {
  return cursor;
}

export function foundTermBytes(): usize {
  return cursor.term;
}

/** The ordinal of the key, or else the complement of the ordinal that it would have. */
export function seekTerm(file: f64, index: f64, terms: i32, keyLength: i32): i32 {
  cursor.open(file, index, terms);
  const order = cursor.seek(TERM_KEY, keyLength);
  if (order < 0) return ~terms;
  return order === 0 ? cursor.ordinal : ~cursor.ordinal;
}

/** Returns the term's length. */
export function termAt(file: f64, index: f64, terms: i32, ordinal: i32): i32 {
  cursor.open(file, index, terms);
  cursor.moveTo(ordinal);
  return cursor.length;
}
