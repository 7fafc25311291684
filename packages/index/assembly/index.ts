// `src/kernels/exports.ts` gives these their TypeScript types.
export { allocate, clear, free, reallocate } from "./allocation";
export { compress, decompress, maxCompressedBytes } from "./bits/lz4";
export { pack, packedBytes, unpack } from "./bits/packing";
export { fieldColumn } from "./build/field";
export { analyzeValues, releaseInverter, replaceTerms, spelledTerms, spellTerms, writeLists } from "./build/inverter";
export { mergeLists, mergeSizes, nextRepeatedKey, startMerge } from "./build/merge";
export { seedTermTable } from "./build/term-table";
export { setCasing } from "./build/unicode";
export { BLOCK_VALUES, blockDocuments, blockPositions, blockTotals, findBlock, selectList } from "./postings/blocks";
export { accumulate, nextAccumulated, startAccumulating } from "./search/accumulator";
export { DOCUMENTS, EVERY_SLOT, mark, selectFresh, selectMarked } from "./search/batch";
export { createCursor, openCursor, rewind } from "./search/cursor";
export { addCompanion, fillBatch, fillRankedBatch, startLeading } from "./search/lead";
export { continuePhrase, startPhrase } from "./search/phrase";
export { selectInBitmap, selectInList } from "./search/probe";
export { loadNearTerm, selectNear } from "./search/proximity";
export {
  addPooledScores,
  addScores,
  clearScores,
  SCORES,
  scoreLead,
  selectHopeful,
  weighCursor,
} from "./search/score";
export { addSieve, SIEVED, sievedCount } from "./search/sieve";
export {
  addBitmapToWindow,
  addListToWindow,
  countWindow,
  filterWindow,
  uniteWindows,
} from "./search/window";
export { columnValue, writeColumn } from "./storage/column";
export { alignOutput, currentOffset, finishOutput, startOutput, writeBytes } from "./storage/output";
export { forgetPage, isIntact, readBytes } from "./storage/pages";
export { foundTermBytes, reserveLookups, seekTerm, seekTerms, TERM_KEY, termAt, termInfo } from "./terms/lookup";
export { addSource, clearSources, MERGED_TERM } from "./terms/merger";
export { dictionaryPostings, dictionaryTerms, finishDictionary } from "./terms/writer";
