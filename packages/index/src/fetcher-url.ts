/** The module of the thread that fetches shards' files. From this folder, the path is right in the sources and the bundle. */
export const FETCHER_URL: URL = new URL("../dist/fetcher.js", import.meta.url);
