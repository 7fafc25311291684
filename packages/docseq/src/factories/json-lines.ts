import { DocseqError } from "../errors.js";
import type { RawRecord } from "../raw-record.js";
import type { DocumentContent, DocumentFactory } from "./factory.js";
import { numberAsWritten, trimJson } from "./json-text.js";

type JsonObject = Record<string, unknown>;

/**
 * Reads each record as a JSON object, and passes over blank ones. The id is `id`, else `_id`, else `file:line`;
 * a null or empty one counts as absent, and a number keeps its spelling.
 */
export class JsonLinesDocumentFactory implements DocumentFactory {
  parse(record: RawRecord): DocumentContent | undefined {
    let json = record.text();
    if (json[0] !== "{") {
      if (trimJson(record.bytes).length === 0) return undefined;
      if (json[0] === "\ufeff") json = json.slice(1);
    }
    // Rest properties are defined rather than assigned, so a `__proto__` key stays an ordinary field.
    const { id, ...fields } = parseObject(json, record);
    if (isPresent(id)) return { id: idOf(id, "id", json, record), fields };
    const { _id, ...others } = fields;
    if (isPresent(_id)) return { id: idOf(_id, "_id", json, record), fields: others };
    return { id: `${record.name}:${record.ordinal + 1}`, fields: others };
  }
}

function parseObject(json: string, record: RawRecord): JsonObject {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (cause) {
    // The first line of an array that spans lines is better named for what it is than for where it stops.
    if (json.trimStart().startsWith("[")) throw notAnObject([], record);
    throw new DocseqError("MALFORMED_RECORD", `${record.origin}: not valid JSON: ${(cause as Error).message}`, {
      cause,
    });
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw notAnObject(value, record);
  return value as JsonObject;
}

function notAnObject(value: unknown, { origin }: RawRecord): DocseqError {
  return new DocseqError("MALFORMED_RECORD", `${origin}: expected one JSON object per line, found ${describe(value)}`);
}

function isPresent(id: unknown): boolean {
  return id !== undefined && id !== null && id !== "";
}

function idOf(id: unknown, key: string, json: string, record: RawRecord): string {
  if (typeof id === "string") return id;
  if (typeof id === "number") return numberAsWritten(json, key, id);
  throw new DocseqError(
    "MALFORMED_RECORD",
    `${record.origin}: "${key}" must be a string or a number, found ${describe(id)}`,
  );
}

function describe(value: unknown): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
