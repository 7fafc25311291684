import { type Stats, statSync } from "node:fs";
import { readdir, realpath } from "node:fs/promises";
import { join, sep } from "node:path";
import { inputError } from "../errors.js";

/** How a folder is walked. */
export interface WalkSettings {
  /** Paths of folders to stay out of. */
  readonly exclude: readonly string[];
  /** Whether to take in names that start with a dot. */
  readonly hidden: boolean;
  /** Told of each file or folder that is left out. */
  onSkip(path: string, reason: string): void;
  /** Told of each that cannot be looked at. The walk goes on if this returns. */
  onFault(error: unknown): void;
}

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
  settings: WalkSettings,
  ancestors: readonly string[] = [],
): AsyncGenerator<FoundFile> {
  const { exclude, onSkip, onFault } = settings;
  const fail = (error: unknown): undefined => void onFault(inputError(folder, error));
  const real = await realpath(folder).catch(fail);
  if (real === undefined) return;
  if (ancestors.some((ancestor) => isWithin(ancestor, real))) return onSkip(folder, "symbolic link loop");
  // Resolved each time, because an output folder may be created while the walk is under way.
  const excluded = await Promise.all(exclude.map((path) => realpath(path).catch(() => undefined)));
  if (excluded.includes(real)) return onSkip(folder, "excluded folder");
  const names = (await readdir(folder).catch(fail)) ?? [];
  for (const [index, name] of names.sort().entries()) {
    if ((index + 1) % ENTRIES_PER_TURN === 0) await new Promise(setImmediate);
    const path = join(folder, name);
    const found = reasonToSkip(name, settings) ?? inspect(path, settings);
    if (found === undefined) continue;
    if (typeof found === "string") onSkip(path, found);
    else if (found.isDirectory()) yield* walk(path, settings, [...ancestors, real]);
    else if (found.isFile()) yield { path, size: found.size };
    else onSkip(path, "not a regular file");
  }
}

function reasonToSkip(name: string, { hidden }: WalkSettings): string | undefined {
  if (VERSION_CONTROL.has(name)) return "version-control folder";
  if (name === "node_modules") return "installed packages; to read them, name the folder as an input";
  return name.startsWith(".") && !hidden ? "hidden; to read it, set the hidden option" : undefined;
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** What `path` leads to, or why it leads nowhere. */
function inspect(path: string, { onFault }: WalkSettings): Stats | string | undefined {
  try {
    return statSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ELOOP") return "symbolic link loop";
    if (code === "ENOENT" || code === "ENOTDIR") return "broken link, or a name that cannot be opened";
    return void onFault(inputError(path, error));
  }
}
