// The LZ4 block format. Both directions may read and write up to 16 bytes past the ends that they are given.
import { commonPrefix, copy } from "./bytes";

const MIN_MATCH: i32 = 4;
const MAX_DISTANCE: usize = 0xffff;
const LONG: i32 = 15;

/** The format asks that a block end with 5 literals, and that its last match start 12 bytes before the end. */
const LAST_LITERALS: usize = 5;
const LAST_MATCH: usize = 12;

const HASH_BITS: u64 = 12;
const RECENT_BYTES: i32 = 4 << 12;
const RECENT: usize = memory.data(RECENT_BYTES, 16);

export function maxCompressedBytes(length: i32): i32 {
  return length + length / 255 + 16;
}

function writeExcess(to: usize, length: i32): usize {
  if (length < LONG) return to;
  for (length -= LONG; length >= 255; length -= 255) store<u8>(to++, 255);
  store<u8>(to, u8(length));
  return to + 1;
}

function writeLiterals(to: usize, from: usize, length: i32, matchCode: i32): usize {
  store<u8>(to, u8((min(length, LONG) << 4) | min(matchCode, LONG)));
  to = writeExcess(to + 1, length);
  copy(to, from, length);
  return to + length;
}

/** Returns the end of the compressed bytes. */
export function compress(start: usize, length: i32, to: usize): usize {
  const end = start + length;
  let literals = start;
  let at = start + 1;
  memory.fill(RECENT, 0, RECENT_BYTES);
  while (at + LAST_MATCH <= end) {
    const slot = RECENT + (usize(((load<u64>(at) << 24) * 0x9e3779b97f4a7c15) >> (64 - HASH_BITS)) << 2);
    const match = start + load<u32>(slot);
    store<u32>(slot, u32(at - start));
    if (at - match > MAX_DISTANCE || load<u32>(match) !== load<u32>(at)) {
      // Steps lengthen through bytes that do not compress.
      at += 1 + ((at - literals) >> 6);
      continue;
    }
    const matched = commonPrefix(at, match, i32(end - LAST_LITERALS - at));
    to = writeLiterals(to, literals, i32(at - literals), matched - MIN_MATCH);
    store<u16>(to, u16(at - match));
    to = writeExcess(to + 2, matched - MIN_MATCH);
    at += matched;
    literals = at;
  }
  return writeLiterals(to, literals, i32(end - literals), 0);
}

/** Decompresses at least the first `wanted` bytes. `to` must have room for the whole block. */
export function decompress(from: usize, length: i32, to: usize, wanted: i32): void {
  const end = from + length;
  const enough = to + wanted;
  while (to < enough) {
    const token = i32(load<u8>(from++));
    let literals = token >> 4;
    for (let more = literals === LONG; more; from++) {
      literals += load<u8>(from);
      more = load<u8>(from) === 255;
    }
    copy(to, from, literals);
    to += literals;
    from += literals;
    if (from >= end) return;
    const distance = usize(load<u16>(from));
    from += 2;
    let matched = (token & LONG) + MIN_MATCH;
    for (let more = (token & LONG) === LONG; more; from++) {
      matched += load<u8>(from);
      more = load<u8>(from) === 255;
    }
    if (distance >= 16) copy(to, to - distance, matched);
    else for (let i = 0; i < matched; i++) store<u8>(to + i, load<u8>(to - distance + i));
    to += matched;
  }
}
