// A payload holds one value of a number or date field at a time, and knows how such values are spelt and ordered.
import type { InputBitStream } from "../../bits/bit-input.js";
import type { OutputBitStream } from "../../bits/bit-output.js";
import { MillraceError } from "../../errors.js";
import { parsePeriod } from "./dates.js";

/** The types of field that have payloads. */
export type PayloadType = "integer" | "float" | "date";

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** The furthest that a `Date` reaches from 1970. */
const MAX_MILLISECONDS = 8.64e15;

/** A current value, which is set by `set` and `read`, and given by `get` and `write`. */
export abstract class Payload<Value = number | Date> {
  /** The type of field that it is for. */
  abstract readonly type: PayloadType;
  /** What its values look like, for messages. */
  abstract readonly form: string;
  /** A date is milliseconds since 1970. NaN until there is a value. */
  #number: number = NaN;

  /** Starts with a value, or with none. */
  constructor(value?: Value | number | string) {
    if (value !== undefined) this.set(value);
  }

  /** The number that stands for a value or its spelling, or NaN if that is not of this type. */
  abstract toNumber(value: unknown): number;

  /** The value that a number stands for. */
  protected abstract fromNumber(number: number): Value;

  /** The value that a text spells. It does not become the current one. */
  parse(text: string): Value {
    return this.fromNumber(this.#checked(text));
  }

  /** The current value. Throws if there is none yet. */
  get(): Value {
    return this.fromNumber(this.number);
  }

  /** Makes a value, or its spelling, the current one. */
  set(value: Value | number | string): this {
    this.#number = this.#checked(value);
    return this;
  }

  /** A payload of the same type, with the same value. */
  copy(): this {
    const copy = new (this.constructor as new () => this)();
    copy.#number = this.#number;
    return copy;
  }

  /** Whether each can read what the other writes, and so whether they can be compared. */
  compatibleWith(other: Pick<Payload, "type">): boolean {
    return other instanceof Payload && other.type === this.type;
  }

  /** Negative if this is the lesser, positive if it is the greater, and otherwise 0. */
  compare(other: Payload<Value>): number {
    if (this.compatibleWith(other)) return Math.sign(this.number - other.number);
    throw new MillraceError("INVALID_ARGUMENT", `a payload of type ${this.type} can be compared only with another`);
  }

  /** A test for payloads from `left` up to but not including `right`. `null` leaves an end open. */
  rangeFilter(left: Payload<Value> | null, right: Payload<Value> | null): (payload: Payload<Value>) => boolean {
    if (![left, right].every((end) => end === null || this.compatibleWith(end))) {
      throw new MillraceError("INVALID_ARGUMENT", `the ends of this range must be payloads of type ${this.type}`);
    }
    return (payload) => (left === null || payload.compare(left) >= 0) && (right === null || payload.compare(right) < 0);
  }

  /** Writes a sign bit and then the magnitude in δ. Returns how many bits that took. */
  write(output: OutputBitStream): number {
    const { number } = this;
    return output.writeBit(number < 0 ? 1 : 0) + output.writeDelta(Math.abs(number));
  }

  /** Makes the next value of a stream the current one. Returns how many bits it took. */
  read(input: InputBitStream): number {
    const start = input.position;
    this.set((input.readBit() ? -1 : 1) * input.readDelta());
    return input.position - start;
  }

  /** @internal */
  protected get number(): number {
    if (Number.isNaN(this.#number)) throw new MillraceError("INVALID_ARGUMENT", "the payload has no value yet");
    return this.#number;
  }

  #checked(value: unknown): number {
    const number = this.toNumber(value);
    if (Number.isNaN(number)) throw new MillraceError("INVALID_ARGUMENT", `"${String(value)}" is not ${this.form}`);
    return number;
  }
}

/** Adding 0 turns -0 into 0, so that equal numbers have one key. */
function numberOf(value: unknown): number {
  if (typeof value === "number") return value + 0;
  return typeof value === "string" && NUMBER.test(value) ? Number(value) + 0 : NaN;
}

/** A whole number that a double holds exactly. */
export class IntegerPayload extends Payload<number> {
  /** The type of field that it is for. */
  get type(): PayloadType {
    return "integer";
  }

  /** What its values look like, for messages. */
  get form(): string {
    return "a whole number within ±2^53";
  }

  /** The number that stands for a value or its spelling, or NaN if that is not of this type. */
  toNumber(value: unknown): number {
    const number = numberOf(value);
    return Number.isSafeInteger(number) ? number : NaN;
  }

  /** The value that a number stands for. */
  protected fromNumber(number: number): number {
    return number;
  }
}

/** A finite double. It takes 64 bits in a stream. */
export class FloatPayload extends Payload<number> {
  /** The type of field that it is for. */
  get type(): PayloadType {
    return "float";
  }

  /** What its values look like, for messages. */
  get form(): string {
    return "a number";
  }

  /** The number that stands for a value or its spelling, or NaN if that is not of this type. */
  toNumber(value: unknown): number {
    const number = numberOf(value);
    return Number.isFinite(number) ? number : NaN;
  }

  /** Writes the double's 64 bits, and returns 64. */
  override write(output: OutputBitStream): number {
    const halves = new DataView(new ArrayBuffer(8));
    halves.setFloat64(0, this.number);
    return output.writeBits(halves.getUint32(0), 32) + output.writeBits(halves.getUint32(4), 32);
  }

  /** Makes the next 64 bits the current value, and returns 64. */
  override read(input: InputBitStream): number {
    const halves = new DataView(new ArrayBuffer(8));
    for (const offset of [0, 4]) halves.setUint32(offset, input.readBits(32));
    this.set(halves.getFloat64(0));
    return 64;
  }

  /** The value that a number stands for. */
  protected fromNumber(number: number): number {
    return number;
  }
}

/** An instant, to the millisecond. It is set from a `Date`, milliseconds since 1970, or ISO 8601. */
export class DatePayload extends Payload<Date> {
  /** The type of field that it is for. */
  get type(): PayloadType {
    return "date";
  }

  /** What its values look like, for messages. */
  get form(): string {
    return "a date such as 2024-03-31 or 2024-03-31T12:00:00Z";
  }

  /** The number that stands for a value or its spelling, or NaN if that is not of this type. */
  toNumber(value: unknown): number {
    if (typeof value === "string") return parsePeriod(value)?.[0] ?? NaN;
    const number = value instanceof Date ? value.getTime() : numberOf(value);
    return Number.isInteger(number) && Math.abs(number) <= MAX_MILLISECONDS ? number : NaN;
  }

  /** The value that a number stands for. */
  protected fromNumber(number: number): Date {
    return new Date(number);
  }
}

/** One of each, with no value, for reading the values of documents and queries. */
export const PAYLOADS: Readonly<Record<PayloadType, Pick<Payload, "form" | "toNumber">>> = {
  integer: new IntegerPayload(),
  float: new FloatPayload(),
  date: new DatePayload(),
};
