import type { RawRecord } from "../raw-record.js";
import type { DocumentContent } from "./factory.js";
import type { Properties } from "./properties.js";
import { PropertyBasedDocumentFactory } from "./property-based.js";

const ESCAPE: string = "\x1b";

/** What a program writes to colour a terminal's text, move its cursor, or give it a link or a title. */
const TERMINAL_CODE: RegExp = new RegExp(
  String.raw`${ESCAPE}(?:\[[0-?]*[@-~]|\(B|\][^\x07${ESCAPE}\n]*(?:\x07|${ESCAPE}\\))`,
  "g",
);

/**
 * Makes the whole record one text field, named `text` unless the property `fieldname` says otherwise. A terminal's
 * escape codes are left out, since the letter that ends one would join the word after it.
 */
export class IdentityDocumentFactory extends PropertyBasedDocumentFactory {
  /** Throws at an unknown property that names this class. */
  constructor(properties?: Properties) {
    super(properties, ["fieldname"]);
  }

  /** The decoded record, even if it is empty. */
  parse(record: RawRecord): DocumentContent {
    const written = record.metadata.encoding === "utf-8" ? record.text() : this.decode(record);
    const text = written.includes(ESCAPE) ? written.replace(TERMINAL_CODE, "") : written;
    return { fields: this.complete({ [this.resolve("fieldname", record.metadata) ?? "text"]: text }, record) };
  }
}
