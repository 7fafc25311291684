import { KernelBuffer } from "../../kernels/buffer.js";
import { kernels } from "../../kernels/instance.js";
import { bytesAt } from "../../kernels/memory.js";
import { writeBytes } from "../../storage/file-writer.js";
import { encodeInt64s, INT64_BYTES } from "../../storage/int64-list.js";
import type { StoreLayout } from "../footer.js";
import { BLOCK_BYTES } from "./layout.js";
import { decompress, type StoreReader } from "./reader.js";

/** Writes documents to the current file. Nothing else may be written to it until `finish`. */
export class StoreWriter {
  readonly #text: KernelBuffer = new KernelBuffer();
  readonly #block: KernelBuffer = new KernelBuffer();
  readonly #offsets: number[] = [];
  readonly #firstDocuments: number[] = [];
  #written: number = 0;

  add(json: string | Uint8Array): void {
    if (typeof json === "string") this.#text.appendText(json);
    else this.#text.appendBytes(json);
    this.#block.appendInt(this.#text.length);
    if (this.#text.length >= BLOCK_BYTES) this.#writeBlock();
  }

  /** Adds another store's live documents. A full block with none deleted is copied as it is. */
  addAll(source: StoreReader, isLive: (document: number) => boolean): void {
    for (let number = 0; number < source.blocks; number++) {
      const block = source.readBlock(number);
      const live = Array.from({ length: block.documents }, (_, i) => isLive(block.first + i));
      if (number + 1 < source.blocks && !live.includes(false)) {
        this.#writeBlock();
        this.#addEntry(block.documents);
        kernels.writeBytes(block.start, block.bytes);
        continue;
      }
      const { text, ends } = decompress(block, block.documents - 1);
      const documents = bytesAt(text, ends[block.documents - 1]).slice();
      for (const [i, end] of ends.entries()) if (live[i]) this.add(documents.subarray(ends[i - 1] ?? 0, end));
    }
  }

  finish(): StoreLayout {
    this.#writeBlock();
    const blocks = this.#offsets.length;
    this.#addEntry(0);
    kernels.alignOutput(INT64_BYTES);
    const index = kernels.currentOffset();
    writeBytes(encodeInt64s(this.#offsets));
    writeBytes(encodeInt64s(this.#firstDocuments));
    return { index, blocks };
  }

  release(): void {
    this.#text.release();
    this.#block.release();
  }

  #addEntry(documents: number): void {
    this.#offsets.push(kernels.currentOffset());
    this.#firstDocuments.push(this.#written);
    this.#written += documents;
  }

  #writeBlock(): void {
    const block = this.#block;
    const text = this.#text;
    if (block.length === 0) return;
    this.#addEntry(block.length / 4);
    const end = kernels.compress(text.start, text.length, block.reserve(kernels.maxCompressedBytes(text.length)));
    kernels.writeBytes(block.start, end - block.start);
    block.length = 0;
    text.length = 0;
  }
}
