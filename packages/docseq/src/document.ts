/** An id and named values. */
export interface Document {
  /** What a hit is called. Of two documents with the same one, an index keeps the later. */
  readonly id: string;
  /** JSON values by field name. The key that gave the id is not among them. */
  readonly fields: Record<string, unknown>;
  /** From JSON that was taken as it stands: the record's own UTF-8 JSON, id key included. A view of the batch, made when asked for. */
  readonly source?: Uint8Array;
}

/** A document that was read from an input. */
export interface LocatedDocument extends Document {
  /** `file:line`, for messages. Made when asked for. */
  readonly origin: string;
}
