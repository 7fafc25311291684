/** The module of the thread that fetches shards' files. It is found as the workers' module is, in `jobs-url.ts`. */
export const FETCHER_URL: URL = new URL("../dist/millrace-fetcher.js", import.meta.url ?? "file:///");
