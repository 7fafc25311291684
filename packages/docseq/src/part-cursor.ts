import { asBuffer, Separator } from "@millrace/streamer";
import type { BatchPart } from "./batch.js";
import { LINE_FEED, RecordView } from "./raw-record.js";

/** Walks the records of one part. `ordinal` and `line` are those of the next record, in this part or the one after. */
export class PartCursor {
  ordinal: number;
  line: number;
  readonly #name: string;
  readonly #bytes: Buffer;
  readonly #separator: Separator | undefined;
  /** When records are lines, there are no other line feeds to count. */
  readonly #byLine: boolean;
  /** Where the next record starts, or -1 after the last. */
  #start: number = 0;
  /** The first line feed that has not been counted, or -1. Remembering it keeps the counting linear. */
  #lineFeed: number;

  constructor(batchBytes: Uint8Array, { name, layout: { separator }, start, end, ordinal, line }: BatchPart) {
    this.ordinal = ordinal;
    this.line = line;
    this.#name = name;
    this.#bytes = asBuffer(batchBytes.subarray(start, end));
    this.#separator = separator && new Separator({ separator });
    this.#byLine = separator?.length === 1 && separator[0] === LINE_FEED;
    this.#lineFeed = separator === undefined || this.#byLine ? -1 : this.#bytes.indexOf(LINE_FEED);
  }

  /** The next record, or `undefined` after the last. A part is never empty, unless it is one whole empty input. */
  next(): RecordView | undefined {
    const start = this.#start;
    if (start === -1) return undefined;
    const { ordinal, line } = this;
    return new RecordView(this.#name, ordinal, line, this.#bytes, start, this.#advance());
  }

  /** Moves past the last record. */
  skipAll(): void {
    while (this.#start !== -1) this.#advance();
  }

  /** Moves past one record, and returns where it ends. */
  #advance(): number {
    const bytes = this.#bytes;
    const found = this.#separator?.first(bytes, this.#start) ?? -1;
    const next = found === -1 ? bytes.length : found + (this.#separator?.length ?? 0);
    this.#start = next < bytes.length ? next : -1;
    this.ordinal++;
    if (this.#byLine) this.line++;
    while (this.#lineFeed !== -1 && this.#lineFeed < next) {
      this.line++;
      this.#lineFeed = bytes.indexOf(LINE_FEED, this.#lineFeed + 1);
    }
    return found === -1 ? bytes.length : found;
  }
}
