import { checkWhole } from "../bits/codes.js";
import { checkOptions, MillraceError } from "../errors.js";
import type { FileStream } from "./file-stream.js";

export const INT64_BYTES = 8;

const entry = new DataView(new ArrayBuffer(INT64_BYTES));
const entryBytes = new Uint8Array(entry.buffer);

/** Options of {@link Int64List}. */
export interface Int64ListOptions {
  /** `"little"` by default. Java writes `"big"`. */
  readonly byteOrder?: "little" | "big";
}

/** The whole of a stream as a read-only list of signed 64-bit integers. It never moves the stream. */
export class Int64List {
  /** The number of integers. */
  readonly length: number;
  readonly #stream: FileStream;
  readonly #isLittleEndian: boolean;

  /** The stream must be a whole number of them long, and stay open. */
  constructor(stream: FileStream, options: Int64ListOptions = {}) {
    checkOptions("Int64List", options, { byteOrder: true });
    const { byteOrder = "little" } = options;
    if (typeof stream?.readAt !== "function") {
      throw new MillraceError("INVALID_ARGUMENT", `expected a FileStream, not ${String(stream)}`);
    }
    if (byteOrder !== "little" && byteOrder !== "big") {
      throw new MillraceError("INVALID_ARGUMENT", `byteOrder must be "little" or "big", not ${String(byteOrder)}`);
    }
    if (stream.length % INT64_BYTES !== 0) {
      throw new MillraceError("INVALID_ARGUMENT", `${stream.length} bytes are not a whole number of 64-bit integers`);
    }
    this.length = stream.length / INT64_BYTES;
    this.#stream = stream;
    this.#isLittleEndian = byteOrder === "little";
  }

  /** The integer at an index. */
  get(index: number): bigint {
    this.#readEntry(index);
    return entry.getBigInt64(0, this.#isLittleEndian);
  }

  /** Quicker than `get`. Fails rather than round a value that a number cannot hold. */
  getNumber(index: number): number {
    this.#readEntry(index);
    const isLittle = this.#isLittleEndian;
    const value = entry.getInt32(isLittle ? 4 : 0, isLittle) * 2 ** 32 + entry.getUint32(isLittle ? 0 : 4, isLittle);
    if (Number.isSafeInteger(value)) return value;
    throw new MillraceError("LIMIT_EXCEEDED", `entry ${index} is ${this.get(index)}, which only a bigint can hold`);
  }

  /** The entries from `from` up to, but not including, `to`, over the same pages. */
  slice(from: number, to: number = this.length): Int64List {
    checkWhole("the start of the slice", from, 0, this.length);
    checkWhole("the end of the slice", to, from, this.length);
    const stream = this.#stream.slice(from * INT64_BYTES, to * INT64_BYTES);
    return new Int64List(stream, { byteOrder: this.#isLittleEndian ? "little" : "big" });
  }

  /** The same integers, over the same pages. */
  copy(): Int64List {
    return this.slice(0);
  }

  /** The integers from first to last. */
  *[Symbol.iterator](): IterableIterator<bigint> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }

  #readEntry(index: number): void {
    if (this.length === 0) throw new MillraceError("INVALID_ARGUMENT", `an empty list has no entry ${index}`);
    this.#stream.readAt(entryBytes, checkWhole("the index", index, 0, this.length - 1) * INT64_BYTES);
  }
}

/** The bytes of a list of these whole numbers, in its default order. */
export function encodeInt64s(values: readonly number[]): Uint8Array {
  const data = new DataView(new ArrayBuffer(values.length * INT64_BYTES));
  for (const [i, value] of values.entries()) data.setBigInt64(i * INT64_BYTES, BigInt(value), true);
  return new Uint8Array(data.buffer);
}
