import { open, rename, rm, writeFile } from "node:fs/promises";
import { StreamerError, systemReason } from "../errors.js";

/** Writes a file beside `path` and renames it, so that `path` never holds half of `content`. */
export async function replaceFile(path: string, content: Parameters<typeof writeFile>[1]): Promise<void> {
  const draft = `${path}.${Math.random().toString(36).slice(2)}.partial`;
  try {
    const file = await open(draft, "wx");
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw outputError(path, error);
  }
}

/** Restates an error of the operating system as one about the output `path`. Any other is returned as it is. */
export function outputError(path: string, cause: unknown): unknown {
  const reason = systemReason(cause);
  if (reason === undefined) return cause;
  return new StreamerError("OUTPUT_UNWRITABLE", `${path}: cannot be written (${reason})`, { cause });
}
