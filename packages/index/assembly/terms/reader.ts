import { commonPrefix, compareBytes, copy, SLACK, sortKey } from "../bits/bytes";
import { readVarint, varintEnd } from "../bits/varint";
import { locate, read } from "../storage/pages";
import {
  HAS_POSITION,
  INDEX_ENTRY_BYTES,
  LONG_LENGTH,
  MAX_TERM_BYTES,
  OFFSET_BITS,
  SINGLE,
  TERMS_PER_BLOCK,
  TermInfo,
} from "./layout";

/** Stands on one term of a dictionary, which its inherited fields describe. The term's bytes follow the object. */
@unmanaged
export class TermCursor extends TermInfo {
  ordinal: i32;
  length: i32;
  terms: i32;
  file: u64;
  index: u64;
  /** The entries of this block that are still to be read. */
  rest: u64;
  restBytes: i32;
  /** How many bytes this term shares with the one before it in its block. */
  prefix: i32;

  static create(): TermCursor {
    return changetype<TermCursor>(heap.alloc(offsetof<TermCursor>() + MAX_TERM_BYTES + SLACK));
  }

  get term(): usize {
    return changetype<usize>(this) + offsetof<TermCursor>();
  }

  /** Stands before the first term. `index` is an offset in the file whose address is `file`. */
  open(file: f64, index: f64, terms: i32): void {
    this.file = u64(file);
    this.index = u64(file + index);
    this.terms = terms;
    this.ordinal = -1;
  }

  next(): bool {
    if (this.ordinal + 1 >= this.terms) return false;
    const ordinal = this.ordinal + 1;
    const from = ordinal % TERMS_PER_BLOCK ? read(this.rest, this.restBytes) : this.enter(ordinal / TERMS_PER_BLOCK);
    this.consume(i32(this.readEntry(from) - from));
    return true;
  }

  moveTo(ordinal: i32): void {
    const start = this.enter(ordinal / TERMS_PER_BLOCK);
    let at = start;
    while (this.ordinal < ordinal) at = inline.always(this.readEntry(at));
    this.consume(i32(at - start));
  }

  /** Moves to the first term not below `key`. Returns 0 if it is `key`, more if it is another, less if there is none. */
  seek(key: usize, keyLength: i32): i32 {
    if (this.terms === 0) return -1;
    const start = this.enter(this.lastBlockFrom(key, keyLength));
    const last = min(this.ordinal + TERMS_PER_BLOCK, this.terms - 1);
    let at = start;
    let order = -1;
    // The current term is below the key and agrees with it on `matched` bytes. So is a term that shares more with it.
    let matched = 0;
    while (order < 0 && this.ordinal < last) {
      at = inline.always(this.readEntry(at));
      if (this.prefix > matched) continue;
      matched = commonPrefix(this.term, key, min(this.length, keyLength));
      order = compareBytes(this.term + matched, this.length - matched, key + matched, keyLength - matched);
    }
    this.consume(i32(at - start));
    if (order >= 0) return order;
    return this.next() ? 1 : -1;
  }

  /** The last block whose first term is not above `key`, or block 0. */
  private lastBlockFrom(key: usize, keyLength: i32): i32 {
    const wanted = sortKey(key, keyLength);
    let low = 0;
    for (let span = (this.terms + TERMS_PER_BLOCK - 1) / TERMS_PER_BLOCK; span > 1; span -= span >> 1) {
      const middle = low + (span >> 1);
      const first = load<u64>(locate(this.index + u64(middle) * INDEX_ENTRY_BYTES));
      let isReached = first < wanted;
      if (first === wanted) {
        this.readEntry(this.enter(middle));
        isReached = compareBytes(this.term, this.length, key, keyLength) <= 0;
      }
      low = select(middle, low, isReached);
    }
    return low;
  }

  /** Stands before a block's first term, and points at its entry. */
  private enter(block: i32): usize {
    const place = load<u64>(locate(this.index + u64(block) * INDEX_ENTRY_BYTES), 8);
    this.rest = this.file + (place & ((1 << OFFSET_BITS) - 1));
    this.restBytes = i32(place >> OFFSET_BITS);
    const from = read(this.rest, this.restBytes);
    this.list = f64(i64(this.file + readVarint(from)));
    this.listBytes = 0;
    this.document = 0;
    this.ordinal = block * TERMS_PER_BLOCK - 1;
    this.consume(i32(varintEnd - from));
    return varintEnd;
  }

  private consume(bytes: i32): void {
    this.rest += bytes;
    this.restBytes -= bytes;
  }

  private readEntry(from: usize): usize {
    const lengths = i32(load<u8>(from++));
    let prefix = lengths >> 4;
    let suffix = lengths & LONG_LENGTH;
    if (prefix === LONG_LENGTH) {
      prefix = i32(readVarint(from));
      from = varintEnd;
    }
    if (suffix === LONG_LENGTH) {
      suffix = i32(readVarint(from));
      from = varintEnd;
    }
    copy(this.term + prefix, from, suffix);
    this.prefix = prefix;
    this.length = prefix + suffix;
    this.ordinal++;
    this.list += this.listBytes;
    const code = readVarint(from + suffix);
    if (code & SINGLE) {
      const step = u32(code >> 2);
      this.document += i32(step >> 1) ^ -i32(step & 1);
      this.position = code & HAS_POSITION ? i32(readVarint(varintEnd)) : 0;
      this.frequency = 1;
      this.occurrences = 1;
      this.listBytes = 0;
    } else {
      this.frequency = i32(code >> 1);
      this.occurrences = f64(i64((code >> 1) + readVarint(varintEnd)));
      this.listBytes = f64(i64(readVarint(varintEnd)));
    }
    return varintEnd;
  }
}
