import { getInt } from "../bits/bytes";
import { widthMask } from "../storage/column";
import { bytesLeftInPage, locate } from "../storage/pages";
import { DOCUMENTS, SCORES, scoreOf } from "./batch";
import { COUNTS, findCounts } from "./counts";
import { Cursor } from "./cursor";

/** Sets how a cursor's term scores, and returns the most that it can. */
export function weighCursor(
  cursor: Cursor,
  weight: f64,
  saturation: f64,
  base: f64,
  slope: f64,
  meanSize: f64,
  sizes: f64,
  sizeWidth: i32,
): f64 {
  cursor.setFormula(weight, saturation, base, slope, meanSize);
  cursor.sizes = u64(i64(sizes));
  cursor.sizeWidth = sizeWidth;
  return cursor.maxScore(cursor.bounds);
}

/** Adds the term's score to candidates that its list holds. The arithmetic is `termScore`'s, step for step. */
export function addScores(cursor: Cursor, selection: usize, count: i32): void {
  findCounts(cursor, selection, count);
  const weight = cursor.weight;
  const saturation = cursor.saturation;
  const base = cursor.base;
  const slope = cursor.slope;
  // Sizes are 1, 2 or 4 bytes wide, so none straddles pages. Those of documents below `limit` are in one.
  const shift = cursor.sizeWidth >> 1;
  const mask = widthMask(cursor.sizeWidth);
  let limit = 0;
  let origin: usize = 0;
  for (let i = 0; i < count; i++) {
    const slot = getInt(selection, i);
    const document = getInt(DOCUMENTS, slot);
    if (document >= limit) {
      const address = cursor.sizes + u64(document << shift);
      origin = locate(address) - (document << shift);
      limit = document + (bytesLeftInPage(address) >> shift);
    }
    const size = f64(load<i32>(origin + (document << shift)) & mask);
    const occurrences = f64(getInt(COUNTS, i));
    const score = (weight * occurrences) / (saturation * occurrences + (base + slope * size));
    store<f64>(usize(slot) << 3, scoreOf(slot) + f64(f32(score)), SCORES);
  }
}
