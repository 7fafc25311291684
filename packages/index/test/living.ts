// For the tests of an index that changes.
import { expect } from "vitest";
import { checkIndex, openIndex } from "../src/index.js";
import { COMMIT_FILE, filesOf, findCommit } from "../src/segment/commit.js";
import { toDirectory } from "../src/storage/disk-directory.js";

/** For child processes to import. */
export const LIBRARY = new URL("../dist/index.js", import.meta.url).href;

export async function withIndex(place, use) {
  const index = await openIndex(place);
  try {
    return use(index);
  } finally {
    await index.close();
  }
}

/** Each document's id and text, in order. */
export function entriesOf(index) {
  const ids = Array.from(index.iterator({ type: "true" }), (document) => index.idOf(document));
  return ids.map((id) => [id, index.get(id).text]);
}

/** The entries of an index that must pass its check, or `undefined` where there is no commit. */
export async function contentsOf(place) {
  if (findCommit(toDirectory(place)) === undefined) return undefined;
  expect((await checkIndex(place)).problems).toEqual([]);
  return withIndex(place, entriesOf);
}

export const statsOf = (place) => withIndex(place, (index) => index.stats());

/** The files that the last commit has no use for. */
export function leftoversOf(place) {
  const directory = toDirectory(place);
  const used = [COMMIT_FILE, ...filesOf(findCommit(directory)?.segments ?? [])];
  return (directory.list() ?? []).filter((file) => !used.includes(file));
}

/** Adds documents whose text is their id, and commits. */
export async function commitIds(writer, ...ids) {
  for (const id of ids) await writer.add({ id, text: id });
  return writer.commit();
}

export const idsIn = async (place) => (await contentsOf(place))?.map(([id]) => id);
