// What the kernels ask of JavaScript. Any of these may throw; no kernel leaves shared state torn across one.

/** Brings a page into the cache and returns its frame. Other frames may be evicted. */
export declare function loadPage(file: i32, page: i32): usize;

/** Appends bytes to the file being written. */
export declare function writeFile(bytes: usize, length: i32): void;

/** Fills in one entry of the tokenizer's character table. */
export declare function describeCharacter(codePoint: i32, entry: usize): void;

/** Writes the term for a word that cannot be folded a character at a time, and returns its length. */
export declare function foldWord(word: usize, length: i32, term: usize): i32;

declare function outOfMemory(): void;

/** Assertions are compiled out, so only the allocator aborts. */
export function abort(_message: string | null, _file: string | null, _line: u32, _column: u32): void {
  outOfMemory();
}
