export { InputBitStream, type SeekableBytes } from "./bits/bit-input.js";
export { OutputBitStream } from "./bits/bit-output.js";
export { BitVector } from "./bits/bit-vector.js";
export { SortedFloatMap, type SortedMapCursor, type SortedMapOptions } from "./bits/sorted-float-map.js";
