import type { RawRecord } from "../raw-record.js";

/** What a factory finds in a record. */
export interface DocumentContent {
  /** Left out, the sequence names the document by where it came from. */
  readonly id?: string;
  readonly fields: Record<string, unknown>;
}

/** Turns records into documents. */
export interface DocumentFactory {
  /** The record's content, or `undefined` for a record that holds no document. */
  parse(record: RawRecord): DocumentContent | undefined;
}
