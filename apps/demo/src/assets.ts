import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";
import { PAGE } from "./paths.js";

/** The page's files, each read once and given a route. No path of a request ever reaches the disk. */
export function createAssets(): Hono {
  const assets = new Hono();
  for (const file of readdirSync(PAGE)) {
    const body = new Uint8Array(readFileSync(new URL(file, PAGE)));
    const etag = `"${createHash("sha256").update(body).digest("base64url")}"`;
    const headers = { "content-type": getMimeType(file) ?? "text/plain", "cache-control": "no-cache", etag };
    assets.get(file === "index.html" ? "/" : `/${file}`, (context) =>
      context.req.header("if-none-match") === etag
        ? context.body(null, 304, headers)
        : context.body(body, 200, headers),
    );
  }
  return assets;
}
