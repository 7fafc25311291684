import { KernelBuffer } from "../../kernels/buffer.js";
import type { Pointer } from "../../kernels/exports.js";
import { kernels } from "../../kernels/instance.js";
import { dataAt, doubles, ints, readText } from "../../kernels/memory.js";
import type { FileReader } from "../../storage/file-reader.js";
import type { StoreLayout } from "../footer.js";
import { ENTRY_BYTES, FIRST_DOCUMENT } from "./layout.js";

/** A block as it is stored. `start` is valid until the next read of any file. */
export interface StoredBlock {
  readonly start: Pointer;
  readonly bytes: number;
  readonly first: number;
  readonly documents: number;
}

const decompressed = new KernelBuffer();

/** Decompresses a block as far as the end of one document. Returns that block's documents up to there. */
export function decompress(block: StoredBlock, last: number): { text: Pointer; ends: number[] } {
  const header = dataAt(block.start, 4 * block.documents);
  const ends = Array.from({ length: last + 1 }, (_, i) => header.getUint32(4 * i, true));
  const headerBytes = header.byteLength;
  const text = decompressed.reserve(header.getUint32(headerBytes - 4, true));
  kernels.decompress(block.start + headerBytes, block.bytes - headerBytes, text, ends[last]);
  return { text, ends };
}

/** The documents of a segment as they were given. */
export class StoreReader {
  readonly #file: FileReader;
  readonly #layout: StoreLayout;

  constructor(file: FileReader, layout: StoreLayout) {
    this.#file = file;
    this.#layout = layout;
  }

  get blocks(): number {
    return this.#layout.blocks;
  }

  readBlock(block: number): StoredBlock {
    const entry = this.#file.read(this.#layout.index + block * ENTRY_BYTES, 2 * ENTRY_BYTES);
    const offset = doubles()[entry >> 3];
    const bytes = doubles()[(entry + ENTRY_BYTES) >> 3] - offset;
    const first = ints()[(entry + FIRST_DOCUMENT) >> 2];
    const documents = ints()[(entry + ENTRY_BYTES + FIRST_DOCUMENT) >> 2] - first;
    return { start: this.#file.read(offset, bytes), bytes, first, documents };
  }

  /** A document's JSON. */
  read(document: number): string {
    const block = this.readBlock(this.#blockOf(document));
    const index = document - block.first;
    const { text, ends } = decompress(block, index);
    const start = index === 0 ? 0 : ends[index - 1];
    return readText(text + start, ends[index] - start);
  }

  #blockOf(document: number): number {
    let low = 0;
    for (let span = this.#layout.blocks; span > 1; span -= span >> 1) {
      const middle = low + (span >> 1);
      const first = this.#file.read(this.#layout.index + middle * ENTRY_BYTES + FIRST_DOCUMENT, 4);
      if (ints()[first >> 2] <= document) low = middle;
    }
    return low;
  }
}
