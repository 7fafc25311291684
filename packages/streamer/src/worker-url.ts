import { StreamerError } from "./errors.js";

/**
 * The script of a worker thread. `src` and `dist` are siblings, so the path holds from the sources and the build.
 * In an app's bundle it leads among the app's files, of which none has this name, and `import.meta` may be empty.
 */
export function workerUrl(): URL {
  const url = new URL("../dist/millrace-worker.js", import.meta.url ?? "file:///");
  if (process.getBuiltinModule("node:fs").existsSync(url)) return url;
  throw new StreamerError("MISSING_PACKAGE", "threads need a file that a bundle leaves out: mark Millrace as external");
}
