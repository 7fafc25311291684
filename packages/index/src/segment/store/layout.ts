// A block is where each of its documents ends (4 bytes each), then the documents' JSON, compressed together with LZ4.
// The index is two lists of 64-bit integers: the blocks' offsets, then their first documents. Each has one more entry
// to close the last block.

/** A block is closed once it holds this much. Larger blocks compress better and are slower to read from. */
export const BLOCK_BYTES = 16 * 1024;
