import type { RawRecord } from "../raw-record.js";
import type { DocumentContent, DocumentFactory } from "./factory.js";

/** Makes the whole record one text field, named `text` unless `fieldname` says otherwise. */
export class IdentityDocumentFactory implements DocumentFactory {
  readonly fieldname: string;

  constructor({ fieldname = "text" }: { readonly fieldname?: string } = {}) {
    this.fieldname = fieldname;
  }

  parse(record: RawRecord): DocumentContent {
    return { fields: { [this.fieldname]: record.text() } };
  }
}
