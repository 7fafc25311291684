import { isUtf8 } from "node:buffer";
import { encodingError } from "./errors.js";

/** What a factory is given: one record of an input, in UTF-8 whatever the input's encoding was. */
export interface RawRecord {
  /** The name of the input. */
  readonly name: string;
  /** The number of records before this one in the input. */
  readonly ordinal: number;
  /** `name:line`, with the line that the record starts on. */
  readonly origin: string;
  /** A view of the record, without its separator. */
  readonly bytes: Uint8Array;
  /** The record as a string. Throws, naming the line, if the bytes are not UTF-8. */
  text(): string;
}

/** The byte that lines are counted by. */
export const LINE_FEED: number = 0x0a;

/** A record as offsets into its batch, so that nothing is made for it until it is asked for. */
export class RecordView implements RawRecord {
  readonly name: string;
  readonly ordinal: number;
  /** Where the record ends in the bytes that it was cut from. */
  readonly end: number;
  readonly #start: number;
  readonly #line: number;
  readonly #buffer: Buffer;

  constructor(name: string, ordinal: number, line: number, buffer: Buffer, start: number, end: number) {
    this.name = name;
    this.ordinal = ordinal;
    this.end = end;
    this.#start = start;
    this.#line = line;
    this.#buffer = buffer;
  }

  get origin(): string {
    return `${this.name}:${this.#line}`;
  }

  get bytes(): Uint8Array {
    return new Uint8Array(this.#buffer.buffer, this.#buffer.byteOffset + this.#start, this.end - this.#start);
  }

  text(): string {
    const text = this.#buffer.toString(undefined, this.#start, this.end);
    // Every invalid sequence decodes to U+FFFD, and looking for that in a one-byte string costs nothing.
    if (text.includes("\ufffd") && !isUtf8(this.bytes)) {
      throw encodingError(`${this.name}:${this.#line + validLines(this.bytes)}`, "utf-8");
    }
    return text;
  }
}

/** How many lines come before the first that is not UTF-8. */
function validLines(bytes: Uint8Array): number {
  let lines = 0;
  for (let start = 0; ; lines++) {
    const end = bytes.indexOf(LINE_FEED, start);
    if (end === -1 || !isUtf8(bytes.subarray(start, end))) return lines;
    start = end + 1;
  }
}
