import { type Stats, statSync } from "node:fs";
import { readdir, realpath } from "node:fs/promises";
import { join, sep } from "node:path";
import { inputError } from "../errors.js";

/** Told of each file or folder that a walk leaves out. */
export type OnSkip = (path: string, reason: string) => void;

/** A regular file that a walk came to. */
export interface FoundFile {
  readonly path: string;
  readonly size: number;
}

const VERSION_CONTROL: ReadonlySet<string> = new Set([".git", ".hg", ".svn", ".bzr", ".jj", "_darcs", "CVS"]);

/** Calls on small files are synchronous, so the event loop is given a turn after this many. */
const ENTRIES_PER_TURN: number = 64;

/**
 * The files under `folder`, depth first, each folder's entries in the order of their UTF-16 code units.
 * Symbolic links are followed. `ancestors` holds the real paths of the folders that the walk is inside.
 */
export async function* walk(
  folder: string,
  exclude: readonly string[],
  onSkip: OnSkip,
  ancestors: readonly string[] = [],
): AsyncGenerator<FoundFile> {
  const fail = (error: unknown): never => {
    throw inputError(folder, error);
  };
  const real = await realpath(folder).catch(fail);
  if (ancestors.some((ancestor) => isWithin(ancestor, real))) return onSkip(folder, "symbolic link loop");
  // Resolved each time, because an output folder may be created while the walk is under way.
  const excluded = await Promise.all(exclude.map((path) => realpath(path).catch(() => undefined)));
  if (excluded.includes(real)) return onSkip(folder, "excluded folder");
  const names = await readdir(folder).catch(fail);
  for (const [index, name] of names.sort().entries()) {
    if ((index + 1) % ENTRIES_PER_TURN === 0) await new Promise(setImmediate);
    const path = join(folder, name);
    const found = VERSION_CONTROL.has(name) ? "version-control folder" : inspect(path);
    if (typeof found === "string") onSkip(path, found);
    else if (found.isDirectory()) yield* walk(path, exclude, onSkip, [...ancestors, real]);
    else if (found.isFile()) yield { path, size: found.size };
    else onSkip(path, "not a regular file");
  }
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** What `path` leads to, or why it leads nowhere. */
function inspect(path: string): Stats | string {
  try {
    return statSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ELOOP") return "symbolic link loop";
    if (code === "ENOENT" || code === "ENOTDIR") return "broken link, or a name that cannot be opened";
    throw inputError(path, error);
  }
}
