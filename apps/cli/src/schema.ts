import type { FieldType } from "@millrace/index";
import { InvalidArgumentError } from "commander";

export const FIELD_TYPES: readonly FieldType[] = ["text", "tokens", "integer", "float", "date", "stored"];

/** Reads `name:type,…`. A name may hold colons, as `dc:title` does. */
export function parseSchema(text: string): Record<string, FieldType> {
  const schema = new Map<string, FieldType>();
  for (const entry of text.split(",")) {
    const colon = entry.lastIndexOf(":");
    const name = entry.slice(0, Math.max(0, colon)).trim();
    const type = FIELD_TYPES.find((each) => each === entry.slice(colon + 1).trim());
    if (name === "" || type === undefined) {
      throw new InvalidArgumentError(`"${entry}" must be name:type, with one of the types ${FIELD_TYPES.join(", ")}.`);
    }
    if (schema.has(name)) throw new InvalidArgumentError(`It names "${name}" twice.`);
    schema.set(name, type);
  }
  return Object.fromEntries(schema);
}
