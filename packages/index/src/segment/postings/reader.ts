import { kernels } from "../../kernels/instance.js";
import { intsAt } from "../../kernels/memory.js";
import type { FileReader } from "../../storage/file-reader.js";
import { type TermInfo, toKernels } from "../terms/reader.js";

/** The document number after every other. An iterator that has reached it stays there. */
export const END = 0x7fffffff;

/** Postings to a block. */
export const BLOCK = 128;

const VALUES = kernels.BLOCK_VALUES.value;

/**
 * Walks one term's list in one segment, deleted documents included. Counts and positions are decoded when asked for.
 * It copies each block out of the kernels' memory, so that it needs no closing.
 */
export class PostingsReader {
  document: number = -1;
  readonly #file: FileReader;
  readonly #info: TermInfo;
  readonly #segmentDocuments: number;
  #block: number = -1;
  #index: number = -1;
  #length: number = 0;
  readonly #documents: Int32Array;
  /** The running totals of the block's counts, after a zero. */
  readonly #totals: Int32Array;
  #hasTotals: boolean = false;
  #positions: Int32Array | undefined;

  constructor(file: FileReader, info: TermInfo, segmentDocuments: number) {
    this.#file = file;
    this.#info = info;
    this.#segmentDocuments = segmentDocuments;
    this.#documents = new Int32Array(Math.min(BLOCK, info.frequency));
    this.#totals = new Int32Array(this.#documents.length + 1);
  }

  /** Moves to the first document not before `target`, which must be past the current one. */
  advance(target: number): number {
    const documents = this.#documents;
    while (this.#length === 0 || documents[this.#length - 1] < target) {
      if (!this.#readBlock(target)) {
        this.document = END;
        return END;
      }
    }
    let index = this.#index + 1;
    while (documents[index] < target) index++;
    this.#index = index;
    this.document = documents[index];
    return this.document;
  }

  count(): number {
    if (!this.#hasTotals) this.#readTotals();
    return this.#totals[this.#index + 1] - this.#totals[this.#index];
  }

  positions(): Int32Array {
    if (!this.#hasTotals) this.#readTotals();
    if (this.#positions === undefined) {
      this.#select();
      this.#positions = intsAt(kernels.blockPositions(this.#block), this.#totals[this.#length]).slice();
    }
    return this.#positions.subarray(this.#totals[this.#index], this.#totals[this.#index + 1]);
  }

  #select(): void {
    this.#file.checkOpen();
    kernels.selectList(toKernels(this.#info), this.#segmentDocuments);
  }

  #readBlock(target: number): boolean {
    this.#select();
    const block = kernels.findBlock(this.#block + 1, target);
    if (block * BLOCK >= this.#info.frequency) return false;
    this.#length = kernels.blockDocuments(block);
    this.#documents.set(intsAt(VALUES, this.#length));
    this.#block = block;
    this.#index = -1;
    this.#hasTotals = false;
    this.#positions = undefined;
    return true;
  }

  #readTotals(): void {
    this.#select();
    kernels.blockTotals(this.#block);
    this.#totals.set(intsAt(VALUES, this.#length), 1);
    this.#hasTotals = true;
  }
}
