// What inverting and merging share: a field's per-document column, and the step from a finished list to its term.
import { Bytes, getInt, setInt } from "../bits/bytes";
import { finishList, STAGED_DOCUMENTS, startField, writeFullBlocks } from "../postings/writer";
import { addTerm, startDictionary, termsWritten } from "../terms/writer";

/** 32 bits a document: the field's size, or in a field of keys, the ordinal of the document's key. */
export const column = new Bytes();
const ones = new Bytes();
let isKeys = false;
let recorded = 0;

export function fieldColumn(): usize {
  return column.start;
}

/** For text, `column` must hold the sizes. Every document has exactly one key. */
export function startTerms(documents: i32, meanSize: f64, keys: bool): void {
  isKeys = keys;
  recorded = 0;
  if (keys) {
    ones.resize(documents << 2);
    for (let document = 0; document < documents; document++) setInt(ones.start, document, 1);
  }
  startField(keys ? ones.start : column.start, documents, meanSize);
  startDictionary();
}

function recordKeys(staged: i32): void {
  for (; recorded < staged; recorded++) setInt(column.start, getInt(STAGED_DOCUMENTS, recorded), termsWritten);
}

/** Makes room on the stage, and returns how many postings are still on it. */
export function advanceList(staged: i32): i32 {
  if (isKeys) recordKeys(staged);
  recorded = writeFullBlocks(staged);
  return recorded;
}

export function finishTerm(term: usize, length: i32, staged: i32): void {
  if (isKeys) recordKeys(staged);
  recorded = 0;
  addTerm(term, length, finishList(staged));
}

export function releaseField(): void {
  column.release();
  ones.release();
}
