import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { MillraceError } from "../errors.js";
import type { ReadableFile } from "./directory.js";
import { DiskDirectory } from "./disk-directory.js";

function isOtherThanFile(path: string): boolean {
  try {
    return !statSync(path).isFile();
  } catch {
    // Opening it will say what is wrong.
    return false;
  }
}

/** Opens a regular file. A pipe or a device has no size to seek within, and opening one may block. */
export function openDiskFile(path: string): ReadableFile {
  if (path === "") throw new MillraceError("INVALID_ARGUMENT", "the path of a file cannot be empty");
  if (isOtherThanFile(path)) throw new MillraceError("FILE_SYSTEM", `cannot read ${path}: it is not a regular file`);
  const file = new DiskDirectory(dirname(path)).open(basename(path));
  if (file === undefined) throw new MillraceError("FILE_SYSTEM", `cannot read ${path}: no such file`);
  return file;
}
