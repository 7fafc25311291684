/** The script of a worker thread. `src` and `dist` are siblings, so the path holds from the sources and the build. */
export function workerUrl(): URL {
  return new URL("../dist/worker.js", import.meta.url);
}
