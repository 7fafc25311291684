// Real servers on real indexes, each gone when its file's tests are.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openWriter } from "@millrace/index";
import { afterAll } from "vitest";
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
