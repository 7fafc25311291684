import { MAX_RECORD_SIZE, RecordCutter, Separator, StreamerError } from "@millrace/streamer";
import type { Allocate, BatchPart, DocumentBatch } from "./batch.js";
import { DocseqError } from "./errors.js";
import { trimJson } from "./factories/json-text.js";
import type { OpenInput } from "./input.js";
import { PartCursor } from "./part-cursor.js";

/** A batch, before its sequence has noted the progress. */
export type Packed = Omit<DocumentBatch, "progress">;

/** Tiny files could otherwise put more memory into a batch's list of parts than into its bytes. */
const MAX_PARTS: number = 65_536;

/** Reads inputs, one after another, straight into batch buffers. It parses nothing. */
export class Batcher {
  readonly #size: number;
  readonly #allocate: Allocate;
  /** How many more documents are wanted. */
  #wanted: number;
  /** The batch being filled. Its buffer is asked for only when there is an input to read into it. */
  #buffer: Uint8Array | undefined;
  #parts: BatchPart[] = [];

  constructor(size: number, allocate: Allocate, maxDocs: number) {
    this.#size = size;
    this.#allocate = allocate;
    this.#wanted = maxDocs;
  }

  /** Whether `maxDocs` documents have been packed. */
  get satisfied(): boolean {
    return this.#wanted === 0;
  }

  /** Packs `input`, giving each batch that it completes. The rest waits for the next input, or for `flush`. */
  async *add({ name, bytes, layout }: OpenInput): AsyncGenerator<Packed> {
    const { separator } = layout;
    const cutter = new RecordCutter(bytes, separator && new Separator({ separator }));
    let position = { ordinal: 0, line: 1 };
    while (!cutter.done && !this.satisfied) {
      this.#buffer ??= this.#newBuffer();
      const start = this.#parts.at(-1)?.end ?? 0;
      let length = await cutter.fill(this.#buffer.subarray(start));
      const isLarge = length === 0 && start === 0 && !cutter.done;
      if (isLarge) {
        this.#buffer = await cutter.readLarge(this.#size).catch(explainTooLarge(`${name}:${position.line}`));
        length = this.#buffer.length;
      }
      if (length > 0 || (cutter.done && separator === undefined)) {
        const part = this.#limit(this.#buffer, { name, layout, start, end: start + length, ...position });
        this.#parts.push(part);
        if (!cutter.done) position = positionAfter(this.#buffer, part);
      }
      const isFull = isLarge || !cutter.done || this.#parts.length === MAX_PARTS;
      if (isFull && !this.satisfied) yield* this.flush();
    }
  }

  /** Gives the batch being filled, if it holds anything. */
  *flush(): Generator<Packed> {
    const parts = this.#parts;
    if (this.#buffer === undefined || parts.length === 0) return;
    const bytes = this.#buffer.subarray(0, parts[parts.length - 1].end);
    this.#buffer = undefined;
    this.#parts = [];
    yield { bytes, parts };
  }

  #newBuffer(): Uint8Array {
    const buffer = this.#allocate(this.#size);
    if (buffer.length < this.#size) {
      throw new DocseqError("INVALID_ARGUMENT", `allocate gave ${buffer.length} bytes when asked for ${this.#size}`);
    }
    return buffer.subarray(0, this.#size);
  }

  /** Counts the documents of `part` against `maxDocs`, and ends it before the first one too many. */
  #limit(buffer: Uint8Array, part: BatchPart): BatchPart {
    if (this.#wanted === Number.POSITIVE_INFINITY) return part;
    const { factory, separator } = part.layout;
    const cursor = new PartCursor(buffer, part);
    for (let record = cursor.next(); record !== undefined; record = cursor.next()) {
      if (factory?.kind === "jsonl" && trimJson(record.bytes).length === 0) continue;
      if (--this.#wanted > 0) continue;
      return { ...part, end: Math.min(part.end, part.start + record.end + (separator?.length ?? 0)) };
    }
    return part;
  }
}

function positionAfter(buffer: Uint8Array, part: BatchPart): { ordinal: number; line: number } {
  const cursor = new PartCursor(buffer, part);
  cursor.skipAll();
  return { ordinal: cursor.ordinal, line: cursor.line };
}

function explainTooLarge(origin: string): (cause: unknown) => never {
  return (cause) => {
    if (!(cause instanceof StreamerError && cause.code === "RECORD_TOO_LARGE")) throw cause;
    const limit = `${MAX_RECORD_SIZE / 2 ** 20} MiB`;
    const message = `${origin}: a record is longer than ${limit}; set the separator option to what divides the documents`;
    throw new DocseqError("RECORD_TOO_LARGE", message, { cause });
  };
}
