import { MAX_RECORD_SIZE, recordTooLarge } from "./bytes/record-cutter.js";
import { Separator } from "./bytes/separator.js";
import type { ByteSource } from "./bytes/source.js";
import { positiveInteger } from "./errors.js";
import { END, type End, type Producer, type Status } from "./protocol.js";
import { RawBlocks, type RawBlocksOptions } from "./raw-blocks.js";

/** Options of {@link RawInput}. */
export interface RawInputOptions extends RawBlocksOptions {
  /** Records in each chunk but the last. Default: 1,000,000. */
  readonly yieldSize?: number;
  /** A record of more bytes is refused. Default: 256 MiB. */
  readonly maxRecordSize?: number;
}

/**
 * Produces chunks of byte records. A last record needs no separator, and a trailing separator adds no record;
 * other empty records are kept. Records are views of the blocks that were read, whose size never shows in the output.
 */
export class RawInput implements Producer<Uint8Array[]> {
  readonly #blocks: RawBlocks;
  readonly #separator: Separator;
  readonly #yieldSize: number;
  readonly #maxRecordSize: number;
  /** The records of the current block; those before `#next` have been handed out. */
  #queue: Uint8Array[] = [];
  #next: number = 0;
  #parsed: number = 0;

  constructor(source: ByteSource, options: RawInputOptions = {}) {
    this.#blocks = new RawBlocks(source, options);
    this.#separator = new Separator(options);
    this.#yieldSize = positiveInteger("yieldSize", options.yieldSize ?? 1_000_000);
    this.#maxRecordSize = options.maxRecordSize ?? MAX_RECORD_SIZE;
  }

  async yield(): Promise<Uint8Array[] | End> {
    const records: Uint8Array[] = [];
    while (records.length < this.#yieldSize) {
      if (this.#next === this.#queue.length && !(await this.#refill())) break;
      const record = this.#queue[this.#next++];
      if (record.length > this.#maxRecordSize) throw recordTooLarge(this.#maxRecordSize);
      records.push(record);
    }
    return records.length === 0 ? END : records;
  }

  async reset(): Promise<void> {
    await this.#blocks.reset();
    this.#enqueue([]);
    this.#parsed = 0;
  }

  status(): Status {
    const { leftover } = this.#blocks.status();
    return { name: "RawInput", parsed: this.#parsed, queued: this.#queue.length - this.#next, leftover };
  }

  async close(): Promise<void> {
    this.#enqueue([]);
    await this.#blocks.close();
  }

  /** Queues the records of the next block, of which there is at least one. False at the end. */
  async #refill(): Promise<boolean> {
    const block = await this.#blocks.yield();
    if (block === END) return false;
    const { length, trimmed } = this.#separator;
    // Every block but the first starts with the untrimmed rest of a separator.
    const from = this.#parsed === 0 ? 0 : length - trimmed;
    if (this.#blocks.status().done) {
      const records = this.#separator.split(block, from);
      if (records.at(-1)?.length === 0) records.pop();
      this.#enqueue(records);
    } else {
      // Every block but the last ends with the trimmed part of one.
      const body = block.subarray(0, block.length - trimmed);
      this.#enqueue(body.length === 0 ? [body] : this.#separator.split(body, from));
    }
    return true;
  }

  #enqueue(records: Uint8Array[]): void {
    this.#queue = records;
    this.#next = 0;
    this.#parsed += records.length;
  }
}
