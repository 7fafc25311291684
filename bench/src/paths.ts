import { fileURLToPath } from "node:url";

/** A path relative to bench/. This module is one folder down, in src/ and when bundled into dist/. */
export function inBench(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
