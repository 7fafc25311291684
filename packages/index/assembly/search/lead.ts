// Fills batches from the lead's list. When ranking, a block is passed over if its own bound, and the bounds of the
// other terms among the same documents, add up to less than the bar.
import { copy, getInt, SLACK, setInt } from "../bits/bytes";
import { BLOCK_SHIFT } from "../postings/layout";
import { read } from "../storage/pages";
import { BATCH_BLOCKS, DOCUMENTS } from "./batch";
import { Cursor, STRETCH } from "./cursor";

/** A term with more blocks than this to each of the lead's is about as strong beside one as beside any other. */
const MAX_BLOCK_RATIO: i32 = 16;
const MAX_COMPANION_BLOCKS: i32 = 2 * MAX_BLOCK_RATIO * STRETCH;
const MAX_COMPANIONS: i32 = 16;

/** By block of the batch, as doubles: the most that the terms not yet scored can add. */
export const UNSCORED: usize = memory.data(8 * BATCH_BLOCKS, 16);

const COMPANIONS: usize = memory.data(4 * MAX_COMPANIONS, 16);
let companions = 0;

// By block of the stretch.
const LAST_DOCUMENTS: usize = memory.data(4 * STRETCH + SLACK, 16);
/** The lead's bound and its companions', added up. */
const TOTALS: usize = memory.data(4 * STRETCH + SLACK, 16);

const COMPANION_BOUNDS: usize = memory.data(4 * MAX_COMPANION_BLOCKS + SLACK, 16);

export function getSingle(array: usize, index: i32): f32 {
  return load<f32>(array + (usize(index) << 2));
}

function companionAt(index: i32): Cursor {
  return changetype<Cursor>(getInt(COMPANIONS, index));
}

export function startLeading(): void {
  companions = 0;
}

/** Returns whether a term's bounds will be followed beside the lead's. */
export function addCompanion(lead: Cursor, cursor: Cursor): bool {
  if (lead.blocks === 1 || cursor.blocks === 1 || companions === MAX_COMPANIONS) return false;
  if (cursor.blocks > MAX_BLOCK_RATIO * lead.blocks) return false;
  setInt(COMPANIONS, companions++, changetype<i32>(cursor));
  cursor.isCompanion = true;
  cursor.boundedBlock = 0;
  return true;
}

function boundBlocks(cursor: Cursor, first: i32, count: i32, to: usize): void {
  const bounds = read(cursor.blockBounds + (u64(first) << 2), count << 2);
  for (let at = 0; at < count << 2; at += 16)
    v128.store(to + at, inline.always(cursor.maxScores(v128.load(bounds + at))));
}

function fill(to: usize, count: i32, value: f32): void {
  for (let at = 0; at < count << 2; at += 16) v128.store(to + at, f32x4.splat(value));
}

function boundCompanion(cursor: Cursor, count: i32): void {
  const first = cursor.boundedBlock;
  cursor.boundedBlock = cursor.findBlock(first, getInt(LAST_DOCUMENTS, count - 1));
  const blocks = min(cursor.boundedBlock + 1, cursor.blocks) - first;
  const to = cursor.stretchBounds;
  fill(to, count, blocks > MAX_COMPANION_BLOCKS ? cursor.bound : 0);
  if (blocks <= 0 || blocks > MAX_COMPANION_BLOCKS) return;
  boundBlocks(cursor, first, blocks, COMPANION_BOUNDS);
  const lastDocuments = read(cursor.lastDocuments + (u64(first) << 2), blocks << 2);
  // Singles that are not negative are in the same order as their bits.
  for (let own = 0, lead = 0, most = 0; i32(own < blocks) & i32(lead < count); ) {
    const ahead = getInt(lastDocuments, own) - getInt(LAST_DOCUMENTS, lead);
    most = max(most, getInt(COMPANION_BOUNDS, own));
    setInt(to, lead, most);
    most &= ahead >> 31;
    lead += i32(ahead >= 0);
    own += i32(ahead <= 0);
  }
}

function boundStretch(lead: Cursor, first: i32): void {
  const count = min(STRETCH, lead.blocks - first);
  if (lead.blocks === 1) store<f32>(TOTALS, lead.bound);
  else boundBlocks(lead, first, count, TOTALS);
  if (companions === 0) return;
  copy(LAST_DOCUMENTS, read(lead.lastDocuments + (u64(first) << 2), count << 2), count << 2);
  for (let i = 0; i < companions; i++) {
    const bounds = companionAt(i).stretchBounds;
    boundCompanion(companionAt(i), count);
    for (let at = 0; at < count << 2; at += 16)
      v128.store(TOTALS + at, f32x4.add(v128.load(TOTALS + at), v128.load(bounds + at)));
  }
}

/** Adds a block to a batch of `size` candidates, and returns the new size. */
export function addBlock(lead: Cursor, block: i32, size: i32): i32 {
  const count = lead.decodeDocuments(block, DOCUMENTS + (size << 2));
  let ordinals = i32x4.add(i32x4.splat(block << BLOCK_SHIFT), i32x4(0, 1, 2, 3));
  for (let i = 0; i < count; i += 4) {
    v128.store(lead.ordinals + ((size + i) << 2), ordinals);
    ordinals = i32x4.add(ordinals, i32x4.splat(4));
  }
  return size + count;
}

/** Fills the batch from the next blocks, and returns its size. */
export function fillBatch(lead: Cursor): i32 {
  let size = 0;
  lead.isLead = true;
  for (let blocks = 0; blocks < BATCH_BLOCKS && lead.block + 1 < lead.blocks; blocks++) {
    lead.block++;
    size = addBlock(lead, lead.block, size);
  }
  return size;
}

/** The same, from up to `blocks` that may reach the bar. `others` bounds the terms that are not companions. */
export function fillRankedBatch(lead: Cursor, blocks: i32, others: f64, bar: f64): i32 {
  let size = 0;
  lead.isLead = true;
  for (let taken = 0; taken < blocks && lead.block + 1 < lead.blocks; ) {
    const place = ++lead.block & (STRETCH - 1);
    if (place === 0) boundStretch(lead, lead.block);
    if (getSingle(TOTALS, place) + others < bar) continue;
    let unscored = others;
    for (let i = 0; i < companions; i++) {
      const cursor = companionAt(i);
      setInt(cursor.batchBounds, taken, getInt(cursor.stretchBounds, place));
      unscored += getSingle(cursor.stretchBounds, place);
    }
    store<f64>(UNSCORED + (taken++ << 3), unscored);
    size = addBlock(lead, lead.block, size);
  }
  return size;
}
