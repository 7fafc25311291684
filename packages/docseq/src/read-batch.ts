import type { DocumentBatch, Layout } from "./batch.js";
import type { LocatedDocument } from "./document.js";
import type { DocumentFactory } from "./factories/factory.js";
import { trimJson } from "./factories/json-text.js";
import { fromPortable } from "./factories/portable.js";
import { PartCursor } from "./part-cursor.js";
import type { RawRecord } from "./raw-record.js";

class ParsedDocument implements LocatedDocument {
  readonly id: string;
  readonly fields: Record<string, unknown>;
  readonly #record: RawRecord;
  readonly #isJson: boolean;

  constructor(id: string, fields: Record<string, unknown>, record: RawRecord, isJson: boolean) {
    this.id = id;
    this.fields = fields;
    this.#record = record;
    this.#isJson = isJson;
  }

  get origin(): string {
    return this.#record.origin;
  }

  get source(): Uint8Array | undefined {
    return this.#isJson ? trimJson(this.#record.bytes) : undefined;
  }
}

/** The documents of a batch, parsed one at a time on whichever thread calls this. Only `source` refers to its bytes. */
export function readBatch(batch: DocumentBatch): Iterable<LocatedDocument> {
  return parseBatch(batch, undefined);
}

/** {@link readBatch}, with the factory to use for parts that name none. */
export function* parseBatch(batch: DocumentBatch, ownFactory: DocumentFactory | undefined): Generator<LocatedDocument> {
  for (const part of batch.parts) {
    const { layout } = part;
    const factory = layout.factory === undefined ? (ownFactory as DocumentFactory) : fromPortable(layout.factory);
    const isJson = layout.factory?.kind === "jsonl";
    const cursor = new PartCursor(batch.bytes, part);
    for (let record = cursor.next(); record !== undefined; record = cursor.next()) {
      const content = factory.parse(record);
      if (content === undefined) continue;
      yield new ParsedDocument(content.id ?? defaultId(record, layout), content.fields, record, isJson);
    }
  }
}

function defaultId({ name, ordinal }: RawRecord, { ids }: Layout): string {
  if (ids === "name") return name;
  return ids === "numbered" ? `${name}:${ordinal + 1}` : String(ordinal);
}
