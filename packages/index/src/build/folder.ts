// What a writer may do with the files that it finds.
import { MillraceError } from "../errors.js";
import { COMMIT_FILE, type Commit, filesOf, findCommit } from "../segment/commit.js";
import type { Directory } from "../storage/directory.js";
import { writeFile } from "../storage/file-writer.js";
import { settingsOf, type WriterOptions } from "./options.js";

const PENDING_COMMIT_FILE = "millrace.pending";

/** Whether a writer could have made this file. No other file is ever removed. */
function isOwnFile(name: string): boolean {
  return name === COMMIT_FILE || name === PENDING_COMMIT_FILE || /^[0-9a-f]{16}\.(segment|deleted)$/.test(name);
}

/** The directory's commit, or an empty one of generation 0 if an index may be created there. */
export function startingCommit(directory: Directory, options: WriterOptions): Commit {
  const existing = findCommit(directory);
  if (existing !== undefined) {
    if (options.exclusive) throw new MillraceError("INDEX_EXISTS", `${directory.name} already holds an index`);
  } else if (!(directory.list() ?? []).every(isOwnFile)) {
    throw new MillraceError("FOLDER_NOT_EMPTY", `${directory.name} is not empty and is not an index`);
  }
  return { generation: 0, segments: [], ...existing, settings: settingsOf(options, existing?.settings) };
}

/** Removes what merges have replaced and what unfinished work has left. */
export function removeUnused(directory: Directory, commit: Commit | undefined): void {
  const used = new Set([COMMIT_FILE, ...filesOf(commit?.segments ?? [])]);
  for (const file of directory.list() ?? []) if (isOwnFile(file) && !used.has(file)) directory.remove(file);
}

/** Makes a commit the current one, durably. `fresh` names those of its files that have not been synced. */
export async function writeCommit(directory: Directory, commit: Commit, fresh: readonly string[]): Promise<void> {
  directory.remove(PENDING_COMMIT_FILE);
  writeFile(directory, PENDING_COMMIT_FILE, () => commit);
  await directory.sync([...fresh, PENDING_COMMIT_FILE]);
  directory.rename(PENDING_COMMIT_FILE, COMMIT_FILE);
  await directory.sync([]);
}
