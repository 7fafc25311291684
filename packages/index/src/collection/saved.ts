import { stat } from "node:fs/promises";
import { join } from "node:path";
import { type DocumentCollection, type Loader, type LoadOptions, loadCollection } from "@millrace/docseq";
import { checkInteger } from "../errors.js";
import { compressed } from "./compressed.js";
import { type BatchFormat, StoredCollection } from "./stored.js";
import { zip } from "./zip.js";

/** The file that lists a builder's batches. It is written last, so a folder without it is an unfinished build. */
export const LIST_FILE = "collection.json";

export const FORMATS = { compressed, zip };

function loaderOf(format: BatchFormat): Loader {
  return ({ file, size }, locate) =>
    new StoredCollection(format, locate(file as string), checkInteger("a saved collection's size", size, 0));
}

export async function openSaved(path: string, options: LoadOptions): Promise<DocumentCollection> {
  // Loading says what is wrong with a path that cannot be looked at.
  const stats = await stat(path).catch(() => undefined);
  const kinds = Object.fromEntries(Object.values(FORMATS).map((format) => [format.kind, loaderOf(format)]));
  const file = stats?.isDirectory() ? join(path, LIST_FILE) : path;
  return loadCollection(file, { ...options, kinds: { ...kinds, ...options.kinds } });
}
