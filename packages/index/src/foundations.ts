export { InputBitStream, type SeekableBytes } from "./bits/bit-input.js";
export { OutputBitStream } from "./bits/bit-output.js";
export { BitVector } from "./bits/bit-vector.js";
export { SortedFloatMap, type SortedMapCursor, type SortedMapOptions } from "./bits/sorted-float-map.js";
export type { FileStream } from "./storage/file-stream.js";
export { Int64List, type Int64ListOptions } from "./storage/int64-list.js";
export { type FileStreamOptions, openFileStream } from "./storage/plain-file.js";
