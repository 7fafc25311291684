import type { RawRecord } from "../raw-record.js";
import type { DocumentContent } from "./factory.js";
import type { Properties } from "./properties.js";
import { PropertyBasedDocumentFactory } from "./property-based.js";

/** Makes the whole record one text field, named `text` unless the property `fieldname` says otherwise. */
export class IdentityDocumentFactory extends PropertyBasedDocumentFactory {
  constructor(properties?: Properties) {
    super(properties, ["fieldname"]);
  }

  parse(record: RawRecord): DocumentContent {
    const text = record.metadata.encoding === "utf-8" ? record.text() : this.decode(record);
    return { fields: this.complete({ [this.resolve("fieldname", record.metadata) ?? "text"]: text }, record) };
  }
}
