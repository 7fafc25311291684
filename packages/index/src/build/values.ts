// Which values a document gives to the index.
import { foldToken } from "../analysis/fold.js";
import { MillraceError } from "../errors.js";
import type { FieldType, Settings } from "../segment/commit.js";
import { PAYLOAD_FORMS, type PayloadType, parsePayload } from "../segment/payloads.js";
import { MAX_TERM_BYTES } from "../segment/terms/reader.js";
import { MAX_FIELDS, MAX_NESTING } from "./limits.js";

/** Positions left empty between the values of one field. `assembly/build/inverter.ts` has this too. */
export const VALUE_GAP = 100;

export function invalidDocument(reason: string): MillraceError {
  return new MillraceError("INVALID_DOCUMENT", reason);
}

export function checkId(id: string): void {
  if (id.length * 3 > MAX_TERM_BYTES && new TextEncoder().encode(id).length > MAX_TERM_BYTES) {
    throw invalidDocument(`the id is longer than ${MAX_TERM_BYTES} bytes`);
  }
  if (!id.isWellFormed()) throw invalidDocument("the id has half of a surrogate pair");
}

export function checkFieldCount(count: number): void {
  if (count <= MAX_FIELDS) return;
  throw invalidDocument(
    `an index can have at most ${MAX_FIELDS} text fields; give a schema that names those to search`,
  );
}

/** Takes what a document gives to the index. */
export interface ValueTaker {
  /** A field that is an array gives several texts. */
  text(field: string, text: string): void;
  token?(field: string, term: string, position: number): void;
  payload?(field: string, value: number): void;
}

function misfit(field: string, wanted: string, value: unknown): MillraceError {
  return invalidDocument(`the field "${field}" must be ${wanted}, not ${JSON.stringify(value).slice(0, 60)}`);
}

/** Finds the values in a document's JSON. Nested objects give dotted names; as text, numbers and booleans are spelt. */
export class ValueWalker {
  readonly #types: ReadonlyMap<string, FieldType> | undefined;
  readonly #taker: ValueTaker;
  /** The fields of this document that can have only one value, and have had it. */
  readonly #filled: Set<string> = new Set();

  constructor({ schema }: Settings, taker: ValueTaker) {
    this.#types = schema && new Map(schema);
    this.#taker = taker;
  }

  walk(fields: Record<string, unknown>): void {
    if (this.#filled.size > 0) this.#filled.clear();
    for (const name of Object.keys(fields)) this.#walkValue(name, fields[name], 1);
  }

  #walkValue(name: string, value: unknown, depth: number): void {
    if (value === null || value === undefined) return;
    const type = this.#types === undefined ? "text" : (this.#types.get(name) ?? "stored");
    if (type !== "text" && type !== "stored") {
      if (this.#filled.has(name)) throw invalidDocument(`the field "${name}" can have only one value`);
      this.#filled.add(name);
      if (type === "tokens") this.#walkTokens(name, value);
      else this.#takePayload(name, type, value);
    } else if (typeof value !== "object") {
      if (type === "text") this.#taker.text(name, String(value));
    } else if (depth > MAX_NESTING) {
      throw invalidDocument(`the field "${name.split(".")[0]}" is nested more than ${MAX_NESTING} deep`);
    } else if (Array.isArray(value)) {
      for (const element of value) this.#walkValue(name, element, depth + 1);
    } else {
      for (const [key, element] of Object.entries(value)) this.#walkValue(`${name}.${key}`, element, depth + 1);
    }
  }

  #takePayload(name: string, type: PayloadType, value: unknown): void {
    const payload = typeof value === "object" ? NaN : parsePayload(type, String(value));
    if (Number.isNaN(payload)) throw misfit(name, PAYLOAD_FORMS[type], value);
    this.#taker.payload?.(name, payload);
  }

  #walkTokens(name: string, value: unknown): void {
    const form = "an array with a string, an array of strings or null for each position";
    if (!Array.isArray(value)) throw misfit(name, form, value);
    for (const [position, element] of value.entries()) {
      const tokens: unknown[] = Array.isArray(element) ? element : [element ?? ""];
      if (!tokens.every((token) => typeof token === "string")) throw misfit(name, form, element);
      for (const term of new Set(tokens.map(foldToken))) if (term !== "") this.#taker.token?.(name, term, position);
    }
  }
}
