// Decodes blocks for iterators in JavaScript, which copy what they need and keep no state here.
import { Bytes, getInt, SLACK, setInt } from "../bits/bytes";
import { TermInfo } from "../terms/layout";
import { BLOCK } from "./layout";
import { PostingList } from "./reader";

const list = changetype<PostingList>(memory.data(offsetof<PostingList>(), 16));
const positions = new Bytes();

/** Where `blockDocuments` and `blockTotals` write. */
export const BLOCK_VALUES: usize = memory.data(2 * BLOCK * 4 + SLACK, 16);

export function selectList(info: TermInfo, documents: i32): void {
  list.open(info, documents);
}

export function findBlock(block: i32, target: i32): i32 {
  return list.findBlock(block, target);
}

export function blockDocuments(block: i32): i32 {
  return list.decodeDocuments(block, BLOCK_VALUES);
}

export function blockTotals(block: i32): void {
  list.decodeTotals(block, 0, BLOCK_VALUES);
}

/** Points at the positions of every posting of a block, one after another. */
export function blockPositions(block: i32): usize {
  blockTotals(block);
  const to = positions.resize(list.blockOccurrences << 2);
  list.decodePositions(block, to);
  let at = 0;
  for (let posting = 0, count = list.postingsIn(block); posting < count; posting++) {
    let position = -1;
    for (const end = getInt(BLOCK_VALUES, posting); at < end; at++) {
      position += getInt(to, at) + 1;
      setInt(to, at, position);
    }
  }
  return to;
}
