// Real servers on real indexes, each gone when its file's tests are.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openWriter } from "@millrace/index";
import { afterAll, expect } from "vitest";
import { serve } from "../src/index.js";

const root = mkdtempSync(join(tmpdir(), "millrace-demo-"));
const servers = [];

afterAll(async () => {
  await Promise.all(servers.map((server) => server.close()));
  rmSync(root, { recursive: true });
});

export const newFolder = () => mkdtempSync(join(root, "index-"));

export async function write(folder, documents, options = {}) {
  const writer = await openWriter(folder, { threads: 1, ...options });
  for (const document of documents) await writer.add(document);
  await writer.commit();
  await writer.close();
}

export async function serveDocuments(documents, writerOptions = {}, serveOptions = {}) {
  const folder = newFolder();
  await write(folder, documents, writerOptions);
  return serveFolder(folder, serveOptions);
}

export async function serveFolder(folder, serveOptions = {}) {
  const logged = [];
  const log = (line) => logged.push(line);
  const server = await serve(folder, { port: 0, threads: 1, timeoutMs: 30_000, log, ...serveOptions });
  servers.push(server);
  async function get(path, init?) {
    const response = await fetch(new URL(`api/${path}`, server.url), init);
    return { status: response.status, headers: response.headers, body: await response.json() };
  }
  return { ...server, folder, logged, get };
}

export const analyzer = new URL("stalling.mjs", import.meta.url);

export const until = (server, health) =>
  expect.poll(async () => (await server.get("health")).body, { timeout: 20_000 }).toMatchObject(health);

/** A search that holds its thread until it is released, on a server with that analyzer. */
export function held() {
  const file = join(newFolder(), "go");
  return { path: `search?q=until${Buffer.from(file).toString("hex")}`, release: () => writeFileSync(file, "") };
}
