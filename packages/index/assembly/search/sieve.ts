// When the lead and every other required list are bitmaps, a block's candidates are found a word at a time, and only
// those that all the lists hold are ever spelt out.
import { copy, getInt, SLACK, setInt } from "../bits/bytes";
import { BLOCK_SHIFT } from "../postings/layout";
import { read } from "../storage/pages";
import { BATCH_BYTES, DOCUMENTS } from "./batch";
import { Cursor } from "./cursor";

const MAX_SIEVES: i32 = 16;
const STEP_WORDS: i32 = 64;

const SIEVES: usize = memory.data(4 * MAX_SIEVES, 16);
const LEAD_WORDS: usize = memory.data(8 * STEP_WORDS + SLACK, 16);
const COMMON_WORDS: usize = memory.data(8 * STEP_WORDS + SLACK, 16);

/** The selection that sieving leaves. The batch's other slots hold no document. */
export const SIEVED: usize = memory.data(BATCH_BYTES, 16);

export let sieves = 0;
let sieved = 0;

export function clearSieves(): void {
  sieves = 0;
}

/** At most 16, all of them bitmaps, as the lead must be. */
export function addSieve(cursor: Cursor): void {
  setInt(SIEVES, sieves++, changetype<i32>(cursor));
}

/** The length of SIEVED. */
export function sievedCount(): i32 {
  return sieved;
}

function intersect(lead: Cursor, word: i32, bytes: i32): void {
  copy(LEAD_WORDS, read(lead.bitmap + (u64(word) << 3), bytes), bytes);
  for (let i = 0, before = LEAD_WORDS; i < sieves; i++) {
    const other = read(changetype<Cursor>(getInt(SIEVES, i)).bitmap + (u64(word) << 3), bytes);
    for (let at = 0; at < bytes; at += 16) {
      v128.store(COMMON_WORDS + at, v128.and(v128.load(before + at), v128.load(other + at)));
    }
    before = COMMON_WORDS;
  }
}

/** Like `addBlock`, and adds to SIEVED the slots whose documents every sieve holds. */
export function sieveBlock(lead: Cursor, block: i32, size: i32): i32 {
  const first = block === 0 ? 0 : lead.lastDocumentOf(block - 1) + 1;
  const last = lead.lastDocumentOf(block);
  const toOrdinal = (block << BLOCK_SHIFT) - size;
  let wanted = u64.MAX_VALUE << u64(first);
  let passed = size;
  let count = size === 0 ? 0 : sieved;
  for (let word = first >> 6; word <= last >> 6; word += STEP_WORDS) {
    const words = min(STEP_WORDS, (last >> 6) + 1 - word);
    intersect(lead, word, words << 3);
    for (let i = 0; i < words; i++) {
      const base = (word + i) << 6;
      const own = load<u64>(i << 3, LEAD_WORDS) & wanted & (u64.MAX_VALUE >> u64(max(0, base + 63 - last)));
      for (let common = load<u64>(i << 3, COMMON_WORDS) & own; common; common &= common - 1) {
        const slot = passed + i32(popcnt(own & (common ^ (common - 1)))) - 1;
        setInt(DOCUMENTS, slot, base + i32(ctz(common)));
        setInt(lead.ordinals, slot, slot + toOrdinal);
        setInt(SIEVED, count++, slot);
      }
      passed += i32(popcnt(own));
      wanted = u64.MAX_VALUE;
    }
  }
  sieved = count;
  return passed;
}
