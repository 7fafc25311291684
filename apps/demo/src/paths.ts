// This module is one folder down, in src/ and when bundled into dist/, so these are right from both.
export const PAGE = new URL("../dist/page/", import.meta.url);
export const WORKER = new URL("../dist/worker.js", import.meta.url);
