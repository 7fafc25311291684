import type { LocatedDocument, OnNotice } from "@millrace/docseq";
import { MillraceError } from "../errors.js";
import type { Settings } from "../segment/commit.js";
import { checkFieldCount, checkId, ValueWalker } from "./values.js";

/** The documents that a segment would take. A builder cannot take back half of one, so each is tried here first. */
export function* withoutRefused(
  documents: Iterable<LocatedDocument>,
  settings: Settings,
  report: OnNotice,
): Generator<LocatedDocument> {
  const taken = new Set<string>();
  const brought = new Set<string>();
  const bring = (field: string): void => void (taken.has(field) || brought.add(field));
  const walker = new ValueWalker(settings, { text: bring, tokens: bring, key: bring });
  for (const document of documents) {
    try {
      brought.clear();
      checkId(document.id);
      walker.walk(document.fields);
      checkFieldCount(taken.size + brought.size);
    } catch (error) {
      if (!(error instanceof MillraceError)) throw error;
      report({ kind: "bad", message: `${document.origin}: ${error.message}` });
      continue;
    }
    for (const field of brought) taken.add(field);
    yield document;
  }
}
