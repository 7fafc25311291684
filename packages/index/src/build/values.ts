// Which texts a document gives to the index.
import { MillraceError } from "../errors.js";
import type { Settings } from "../segment/commit.js";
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

/** Takes one text of a field. A field that is an array gives several. */
export type TakeText = (field: string, text: string) => void;

/** Finds the texts in documents' JSON values. Nested objects give dotted names; numbers and booleans are spelt out. */
export class ValueWalker {
  readonly #indexed: ReadonlySet<string> | undefined;
  readonly #take: TakeText;

  constructor({ schema }: Settings, take: TakeText) {
    this.#indexed = schema && new Set(schema.flatMap(([name, type]) => (type === "text" ? [name] : [])));
    this.#take = take;
  }

  walk(fields: Record<string, unknown>): void {
    for (const name of Object.keys(fields)) this.#walkValue(name, fields[name], 1);
  }

  #walkValue(name: string, value: unknown, depth: number): void {
    if (value === null || value === undefined) return;
    if (typeof value !== "object") {
      if (this.#indexed?.has(name) ?? true) this.#take(name, String(value));
    } else if (depth > MAX_NESTING) {
      throw invalidDocument(`the field "${name.split(".")[0]}" is nested more than ${MAX_NESTING} deep`);
    } else if (Array.isArray(value)) {
      for (const element of value) this.#walkValue(name, element, depth + 1);
    } else {
      for (const [key, element] of Object.entries(value)) this.#walkValue(`${name}.${key}`, element, depth + 1);
    }
  }
}
