import { getInt, setInt } from "../bits/bytes";
import { BLOCK, BLOCK_SHIFT, END } from "../postings/layout";
import { PostingList } from "../postings/reader";
import { TermInfo } from "../terms/layout";
import { BATCH_BYTES, DOCUMENTS } from "./batch";

const PIVOTS: usize = 256;
const DECODED: usize = PIVOTS + 32;
const ORDINALS: usize = DECODED + 8 * BLOCK;

/** One term of a query, moving forward through its list in one segment. Its arrays follow the object. */
@unmanaged
export class Cursor extends PostingList {
  /** The block in `decoded`, or for the lead, the last that went into a batch. */
  block: i32;
  /** The last document of the decoded block; END past the list's end. */
  last: i32;
  /** How far into the decoded block windows have come. */
  consumed: i32;
  /** Whether the batch came from this list. */
  isLead: bool;
  /** The field's column of sizes. */
  sizes: u64;
  sizeWidth: i32;

  /** The last of each 16 decoded documents. */
  get pivots(): usize {
    return changetype<usize>(this) + PIVOTS;
  }

  /** A block of documents, filled up with END. */
  get decoded(): usize {
    return changetype<usize>(this) + DECODED;
  }

  /** By slot, the ordinal of each candidate found in the list. A bitmap leaves them to be worked out when needed. */
  get ordinals(): usize {
    return changetype<usize>(this) + ORDINALS;
  }

  /** Decodes the first later block that reaches `target`. */
  advance(target: i32): void {
    this.block = this.findBlock(this.block + 1, target);
    this.consumed = 0;
    const decoded = this.decoded;
    const count = this.block < this.blocks ? this.decodeDocuments(this.block, decoded) : 0;
    for (let i = count; i < BLOCK; i += 4) v128.store(decoded + (i << 2), i32x4.splat(END));
    for (let group = 0; group < 8; group++) setInt(this.pivots, group, load<i32>(decoded + (group << 6), 60));
    if (this.block + 1 >= this.blocks) setInt(this.pivots, 7, END);
    this.last = getInt(this.pivots, 7);
  }
}

export function createCursor(): Cursor {
  return changetype<Cursor>(heap.alloc(ORDINALS + BATCH_BYTES));
}

/** Returns whether the list is a bitmap. */
export function openCursor(cursor: Cursor, info: TermInfo, documents: i32): bool {
  cursor.open(info, documents);
  rewind(cursor);
  return cursor.bitmap !== 0;
}

export function rewind(cursor: Cursor): void {
  cursor.block = -1;
  cursor.last = -1;
  cursor.isLead = false;
}

/** Fills the batch from the next blocks that may score `least`, up to `blocks` of them. Returns its size. */
export function fillBatch(lead: Cursor, blocks: i32, least: f64): i32 {
  lead.isLead = true;
  let count = 0;
  while (blocks > 0 && lead.block + 1 < lead.blocks) {
    const block = ++lead.block;
    if (least > 0 && lead.maxScore(lead.boundsOf(block)) < least) continue;
    const decoded = lead.decodeDocuments(block, DOCUMENTS + (count << 2));
    let ordinals = i32x4.add(i32x4.splat(block << BLOCK_SHIFT), i32x4(0, 1, 2, 3));
    for (let i = 0; i < decoded; i += 4) {
      v128.store(lead.ordinals + ((count + i) << 2), ordinals);
      ordinals = i32x4.add(ordinals, i32x4.splat(4));
    }
    count += decoded;
    blocks--;
  }
  return count;
}
