// How often a term occurs in each of some candidates, all of which its list holds.
import { getInt, SLACK, setInt } from "../bits/bytes";
import { selectInWord } from "../bits/unary";
import { BLOCK, BLOCK_SHIFT, CELL_BYTES, CELL_SHIFT } from "../postings/layout";
import { locate, readInt } from "../storage/pages";
import { BATCH_BYTES, DOCUMENTS } from "./batch";
import { Cursor } from "./cursor";

// These three go by place in the selection, not by slot.
export const COUNTS: usize = memory.data(BATCH_BYTES, 16);
/** The index of the candidate's first position within its block. */
export const FIRSTS: usize = memory.data(BATCH_BYTES, 16);
/** The number of positions in the block. It is set only for the first candidate in each. */
export const BLOCK_OCCURRENCES: usize = memory.data(BATCH_BYTES, 16);

/** The element before the first is 0. */
const TOTALS: usize = memory.data(16 + 8 * BLOCK + SLACK, 16) + 16;

/** With this many candidates in a block, decoding all its counts is cheaper than selecting each. */
const MANY: i32 = 24;

function onesBelow(cell: usize, word: i32, bit: i32): i32 {
  const within = bit - (word << 6);
  const partial = (u64(1) << u64(within)) - 1;
  const mask = select<u64>(u64.MAX_VALUE, select<u64>(partial, 0, within > 0), within >= 64);
  return i32(popcnt(load<u64>(cell + (word << 3)) & mask));
}

function rankInBitmap(cursor: Cursor, selection: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const slot = getInt(selection, i);
    const document = getInt(DOCUMENTS, slot);
    const rank = readInt(cursor.ranks + (u64(document >> CELL_SHIFT) << 2));
    const cell = locate(cursor.bitmap + u64(document >> CELL_SHIFT) * CELL_BYTES);
    const bit = document & ((1 << CELL_SHIFT) - 1);
    const below = onesBelow(cell, 0, bit) + onesBelow(cell, 1, bit) + onesBelow(cell, 2, bit) + onesBelow(cell, 3, bit);
    setInt(cursor.ordinals, slot, rank + below);
  }
}

function decodeCounts(cursor: Cursor, block: i32, selection: usize, i: i32, count: i32): i32 {
  cursor.decodeTotals(block, 0, TOTALS);
  const ordinals = cursor.ordinals;
  for (; i < count; i++) {
    const index = getInt(ordinals, getInt(selection, i)) - (block << BLOCK_SHIFT);
    if (index >= BLOCK) break;
    const first = getInt(TOTALS - 4, index);
    setInt(FIRSTS, i, first);
    setInt(COUNTS, i, getInt(TOTALS, index) - first);
  }
  return i;
}

function selectCounts(cursor: Cursor, block: i32, selection: usize, i: i32, count: i32): i32 {
  const bits = inline.always(cursor.readCounts(block));
  let word = load<u64>(bits);
  // Before `word` come `base` bits, `passed` of them ones, the last of which ends at `passedEnd`.
  let base = 0;
  let passed = 0;
  let passedEnd = 0;
  for (; i < count; i++) {
    const index = getInt(cursor.ordinals, getInt(selection, i)) - (block << BLOCK_SHIFT);
    if (index >= BLOCK) break;
    while (index >= passed + i32(popcnt(word))) {
      passed += i32(popcnt(word));
      base += 64;
      passedEnd = select(base - i32(clz(word)), passedEnd, word !== 0);
      word = load<u64>(bits + (base >> 3));
    }
    const bit = selectInWord(word, index - passed);
    const below = word & ((u64(1) << u64(bit)) - 1);
    const first = select(base + 64 - i32(clz(below)), passedEnd, below !== 0);
    setInt(FIRSTS, i, first);
    setInt(COUNTS, i, base + bit + 1 - first);
  }
  return i;
}

export function findCounts(cursor: Cursor, selection: usize, count: i32): void {
  if (cursor.bitmap && !cursor.isLead) rankInBitmap(cursor, selection, count);
  for (let i = 0; i < count; ) {
    const first = i;
    const block = getInt(cursor.ordinals, getInt(selection, i)) >> BLOCK_SHIFT;
    const hasMany = i + MANY < count && getInt(cursor.ordinals, getInt(selection, i + MANY)) >> BLOCK_SHIFT === block;
    if (hasMany) i = decodeCounts(cursor, block, selection, i, count);
    else i = inline.always(selectCounts(cursor, block, selection, i, count));
    setInt(BLOCK_OCCURRENCES, first, cursor.blockOccurrences);
  }
}
