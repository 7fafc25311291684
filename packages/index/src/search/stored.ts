import { MillraceError } from "../errors.js";
import type { Snapshot } from "../segment/snapshot.js";

export type Fields = Record<string, unknown>;

/** A document's fields as they were given. */
export function storedFields(snapshot: Snapshot, document: number): Fields {
  const json = snapshot.stored(document);
  if (json === undefined) throw notStored();
  // A line of JSON Lines is stored as it came, with the key that gave its id.
  const { id, ...fields } = JSON.parse(json) as Fields;
  if (id === undefined || id === null || id === "") delete fields._id;
  return fields;
}

export function notStored(): MillraceError {
  return new MillraceError("NOT_STORED", "this index was built without its documents' text, so it has none to return");
}

export function pickFields(fields: Fields, names: true | readonly string[]): Fields {
  return names === true ? fields : Object.fromEntries(Object.entries(fields).filter(([name]) => names.includes(name)));
}
