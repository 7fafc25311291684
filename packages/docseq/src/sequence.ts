import { ByteInput, type ByteReader } from "@millrace/streamer";
import type { Allocate, DocumentBatch } from "./batch.js";
import { Batcher, type Packed } from "./batcher.js";
import type { LocatedDocument } from "./document.js";
import { DocseqError, inputError } from "./errors.js";
import type { DocumentFactory } from "./factories/factory.js";
import type { Input } from "./input.js";
import { parseBatch } from "./read-batch.js";

/** How far a sequence has read, in bytes as they are stored: compressed, and in their own encoding. */
export interface Progress {
  readonly bytes: number;
  /** Known when every input is a regular file. */
  readonly total: number | undefined;
}

/** Documents in a reproducible order. It is read once, as documents or as batches, and closes when that loop ends. */
export interface DocumentSequence extends AsyncIterable<LocatedDocument> {
  readonly progress: Progress;
  /**
   * The same documents, unparsed, in batches of at most `size` bytes; a larger record is a batch of its own.
   * `allocate` supplies the buffers of `size` bytes. Absent when the factory is its user's own, which no worker has.
   */
  readonly batches?: (size: number, allocate?: Allocate) => AsyncIterable<DocumentBatch>;
  /** Releases the input, and ends a loop that is reading it. */
  close(): Promise<void>;
}

/** What an {@link InputSequence} needs besides its inputs. */
export interface SequenceSettings {
  readonly total?: number;
  readonly maxDocs?: number;
  /** The factory of inputs whose layout names none. */
  readonly ownFactory?: DocumentFactory;
}

/** Documents that are read one by one come from batches too: small ones, since a kept document holds on to its own. */
const ITERATION_BATCH_SIZE: number = 256 * 1024;

/** The documents of several inputs, of which one is open at a time. */
export class InputSequence implements DocumentSequence {
  readonly progress: { bytes: number; total: number | undefined };
  declare readonly batches?: (size: number, allocate?: Allocate) => AsyncIterable<DocumentBatch>;
  readonly #inputs: AsyncIterable<Input> | Iterable<Input>;
  readonly #maxDocs: number;
  readonly #ownFactory: DocumentFactory | undefined;
  #current: ByteInput | undefined;
  #started: boolean = false;
  #closed: boolean = false;

  constructor(inputs: AsyncIterable<Input> | Iterable<Input>, settings: SequenceSettings) {
    const { total, maxDocs = Number.POSITIVE_INFINITY, ownFactory } = settings;
    if (maxDocs !== Number.POSITIVE_INFINITY) checkWholeNumber("maxDocs", maxDocs, 0);
    this.progress = { bytes: 0, total };
    this.#inputs = inputs;
    this.#maxDocs = maxDocs;
    this.#ownFactory = ownFactory;
    if (ownFactory === undefined) this.batches = (size, allocate) => this.#batches(size, allocate);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<LocatedDocument> {
    let wanted = this.#maxDocs;
    for await (const batch of this.#batches(ITERATION_BATCH_SIZE)) {
      for (const document of parseBatch(batch, this.#ownFactory)) {
        yield document;
        if (--wanted === 0 || this.#closed) return;
      }
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#current?.close();
  }

  #batches(size: number, allocate: Allocate = (bytes) => new Uint8Array(bytes)): AsyncIterableIterator<DocumentBatch> {
    checkWholeNumber("the batch size", size, 1);
    if (this.#started || this.#closed) {
      throw new DocseqError("SEQUENCE_CONSUMED", "a document sequence can be read only once: open the inputs again");
    }
    this.#started = true;
    // Which records hold no document is known only to their factory, so a user's own is limited as it is run.
    const maxDocs = this.#ownFactory !== undefined && this.#maxDocs > 0 ? Number.POSITIVE_INFINITY : this.#maxDocs;
    const batches = this.#read(new Batcher(size, allocate, maxDocs));
    return {
      next: () => batches.next(),
      // A generator's own `return` would wait behind a read of a silent pipe. Closing first ends that read.
      return: () => this.close().then(() => batches.return(undefined)),
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }

  async *#read(batcher: Batcher): AsyncGenerator<DocumentBatch> {
    try {
      for await (const packed of this.#pack(batcher)) {
        if (this.#closed) return;
        yield { ...packed, progress: this.progress.bytes };
      }
    } catch (error) {
      // Closing interrupts a pending read, which is no failure of the input.
      if (!this.#closed) throw error;
    } finally {
      await this.close();
    }
  }

  async *#pack(batcher: Batcher): AsyncGenerator<Packed> {
    for await (const input of this.#inputs) {
      if (this.#closed || batcher.satisfied) break;
      const stored = new ByteInput(this.#counted(input.reader));
      this.#current = stored;
      let decoded: ByteInput | undefined;
      try {
        const opened = await input.open(stored);
        decoded = opened?.bytes;
        if (opened !== undefined) yield* batcher.add(opened);
      } catch (error) {
        throw inputError(input.name, error);
      } finally {
        await stored.close();
        await decoded?.close();
      }
      if (batcher.satisfied) break;
    }
    yield* batcher.flush();
  }

  #counted(reader: ByteReader): ByteReader {
    return {
      read: async (into) => {
        const length = await reader.read(into);
        this.progress.bytes += length;
        return length;
      },
      close: () => reader.close(),
    };
  }
}

function checkWholeNumber(what: string, value: number, least: number): void {
  if (!Number.isSafeInteger(value) || value < least) {
    throw new DocseqError("INVALID_ARGUMENT", `${what} must be a whole number of at least ${least}, not ${value}`);
  }
}
