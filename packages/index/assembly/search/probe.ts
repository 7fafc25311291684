// Which candidates a list holds.
import { getInt, setInt } from "../bits/bytes";
import { BLOCK_SHIFT } from "../postings/layout";
import { bytesLeftInPage, locate } from "../storage/pages";
import { DOCUMENTS } from "./batch";
import { Cursor } from "./cursor";

/** Keeps the candidates whose bit in a stored bitmap is `wanted`. */
export function selectInBitmap(bitmap: f64, wanted: i32, selection: usize, count: i32, to: usize): i32 {
  let kept = 0;
  // The documents below `limit` have their bits in one page, at `origin + document / 8`.
  let limit = 0;
  let origin: usize = 0;
  for (let i = 0; i < count; i++) {
    const slot = getInt(selection, i);
    const document = getInt(DOCUMENTS, slot);
    if (document >= limit) {
      const address = u64(i64(bitmap)) + u64(document >> 3);
      origin = locate(address) - (document >> 3);
      limit = ((document >> 3) + bytesLeftInPage(address)) << 3;
    }
    setInt(to, kept, slot);
    kept += i32(((i32(load<u8>(origin + (document >> 3))) >> (document & 7)) & 1) === wanted);
  }
  return kept;
}

function selectInBlocks(cursor: Cursor, wanted: i32, selection: usize, count: i32, to: usize): i32 {
  let kept = 0;
  let i = 0;
  while (i < count) {
    let slot = getInt(selection, i);
    let document = getInt(DOCUMENTS, slot);
    if (document > cursor.last) cursor.advance(document);
    const last = cursor.last;
    const first = cursor.block << BLOCK_SHIFT;
    const lowPivots = v128.load(cursor.pivots);
    const highPivots = v128.load(cursor.pivots, 16);
    // Each search stands alone, so the processor overlaps them: one step to the group of 16, one within it.
    do {
      const target = i32x4.splat(document);
      const passed = i16x8.narrow_i32x4_s(i32x4.gt_s(target, lowPivots), i32x4.gt_s(target, highPivots));
      const skipped = popcnt(i8x16.bitmask(passed)) << 3;
      const group = cursor.decoded + (skipped << 2);
      const low = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(group), target), i32x4.eq(v128.load(group, 16), target));
      const high = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(group, 32), target), i32x4.eq(v128.load(group, 48), target));
      const found = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
      setInt(cursor.ordinals, slot, first + skipped + ctz(found));
      setInt(to, kept, slot);
      kept += i32(i32(found !== 0) === wanted);
      if (++i === count) break;
      slot = getInt(selection, i);
      document = getInt(DOCUMENTS, slot);
    } while (document <= last);
  }
  return kept;
}

/** Keeps the candidates that are in the list, if `wanted` is 1, or that are not, if it is 0. */
export function selectInList(cursor: Cursor, wanted: i32, selection: usize, count: i32, to: usize): i32 {
  if (cursor.bitmap) return selectInBitmap(f64(i64(cursor.bitmap)), wanted, selection, count, to);
  return selectInBlocks(cursor, wanted, selection, count, to);
}
