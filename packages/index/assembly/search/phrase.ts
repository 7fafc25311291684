// Confirms a phrase a term at a time. Each candidate keeps the places where the phrase may still start, and is
// dropped when it has none, so the positions of later, commoner terms are seldom read.
import { Bytes, getInt, setInt } from "../bits/bytes";
import { GROUP, groupOffset, groupWidth, valueAt } from "../bits/packing";
import { BLOCK_SHIFT } from "../postings/layout";
import { BATCH_BYTES } from "./batch";
import { BLOCK_OCCURRENCES, COUNTS, FIRSTS, findCounts } from "./counts";
import { Cursor } from "./cursor";

const starts = new Bytes();
const positions = new Bytes();

/** By place in the selection, where the candidate's starts end. */
const START_ENDS: usize = memory.data(BATCH_BYTES, 16);

/** Writes each candidate's positions less `offset`, one candidate after another. */
function decodePositions(cursor: Cursor, offset: i32, selection: usize, count: i32, into: Bytes): void {
  findCounts(cursor, selection, count);
  let total = 0;
  for (let i = 0; i < count; i++) total += getInt(COUNTS, i);
  let to = into.resize(total << 2);
  let block = -1;
  let run: usize = 0;
  let occurrences = 0;
  for (let i = 0; i < count; i++) {
    const own = getInt(cursor.ordinals, getInt(selection, i)) >> BLOCK_SHIFT;
    if (own !== block) {
      block = own;
      run = inline.always(cursor.readPositions(block));
      occurrences = getInt(BLOCK_OCCURRENCES, i);
    }
    let group = getInt(FIRSTS, i) >> 4;
    let index = getInt(FIRSTS, i) & (GROUP - 1);
    let from = run + inline.always(groupOffset(run, occurrences, group));
    let width = groupWidth(run, occurrences, group);
    let position = valueAt(from, width, index) - offset;
    store<i32>(to, position);
    const end = to + (getInt(COUNTS, i) << 2);
    for (to += 4; to < end; to += 4) {
      if (++index === GROUP) {
        index = 0;
        from += width << 1;
        width = groupWidth(run, occurrences, ++group);
      }
      position += valueAt(from, width, index) + 1;
      store<i32>(to, position);
    }
  }
}

/** Takes the possible starts from the term that is `offset` words into the phrase. */
export function startPhrase(cursor: Cursor, offset: i32, selection: usize, count: i32): void {
  decodePositions(cursor, offset, selection, count, starts);
  for (let i = 0, end = 0; i < count; i++) {
    end += getInt(COUNTS, i);
    setInt(START_ENDS, i, end);
  }
}

/** Keeps the starts, and so the candidates, that another term agrees with. */
export function continuePhrase(cursor: Cursor, offset: i32, selection: usize, count: i32, to: usize): i32 {
  decodePositions(cursor, offset, selection, count, positions);
  const known = starts.start;
  const offered = positions.start;
  let kept = 0;
  let keptStarts = 0;
  let start = 0;
  let position = 0;
  for (let i = 0; i < count; i++) {
    const startsEnd = getInt(START_ENDS, i);
    const positionsEnd = position + getInt(COUNTS, i);
    const before = keptStarts;
    do {
      const a = getInt(known, start);
      const b = getInt(offered, position);
      setInt(known, keptStarts, a);
      keptStarts += i32(a === b);
      start += i32(a <= b);
      position += i32(b <= a);
    } while (i32(start < startsEnd) & i32(position < positionsEnd));
    start = startsEnd;
    position = positionsEnd;
    setInt(to, kept, getInt(selection, i));
    setInt(START_ENDS, kept, keptStarts);
    kept += i32(keptStarts > before);
  }
  return kept;
}
