// Loaded on use, so that a program that only searches starts sooner.
import type { DocumentCollection, LoadOptions } from "@millrace/docseq";
import type { CollectionBuilder, CollectionBuilderOptions } from "./collection/builder.js";

/** Starts a collection in a folder that is empty or does not exist. */
export async function openCollectionBuilder(
  folder: string,
  options: CollectionBuilderOptions = {},
): Promise<CollectionBuilder> {
  return (await import("./collection/builder.js")).CollectionBuilder.open(folder, options);
}

/** Opens a builder's folder, or the file of any saved collection. */
export async function openCollection(path: string, options: LoadOptions = {}): Promise<DocumentCollection> {
  return (await import("./collection/saved.js")).openSaved(path, options);
}
