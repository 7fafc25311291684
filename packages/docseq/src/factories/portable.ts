import type { DocumentFactory } from "./factory.js";
import { IdentityDocumentFactory } from "./identity.js";
import { JsonLinesDocumentFactory } from "./json-lines.js";

/** One of this package's factories as plain data, from which another thread can make its own. */
export type PortableFactory = { readonly kind: "jsonl" } | { readonly kind: "identity"; readonly fieldname: string };

/** `factory` as data, or `undefined` if it runs its user's code, as a subclass may. */
export function toPortable(factory: DocumentFactory): PortableFactory | undefined {
  if (factory.constructor === JsonLinesDocumentFactory) return { kind: "jsonl" };
  if (factory.constructor !== IdentityDocumentFactory) return undefined;
  return { kind: "identity", fieldname: (factory as IdentityDocumentFactory).fieldname };
}

/** The factory that `portable` describes. */
export function fromPortable(portable: PortableFactory): DocumentFactory {
  return portable.kind === "jsonl" ? new JsonLinesDocumentFactory() : new IdentityDocumentFactory(portable);
}
