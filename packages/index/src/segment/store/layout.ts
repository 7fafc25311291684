// A block is where each of its documents ends (4 bytes each), then the documents' JSON, compressed together with LZ4.
// The index has an entry for each block and one more to close the last.

/** A block is closed once it holds this much. Larger blocks compress better and are slower to read from. */
export const BLOCK_BYTES = 16 * 1024;

/** The block's offset as a double, its first document as 4 bytes, and padding. */
export const ENTRY_BYTES = 16;
export const FIRST_DOCUMENT = 8;
