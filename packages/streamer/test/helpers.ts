import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { END, type Producer, type Task } from "../src/index.js";

/** One of the functions in `tasks.mjs`. */
export function task<I, O>(name: string): Task<I, O> {
  return { module: new URL("./tasks.mjs", import.meta.url), name };
}

/** Pulls `producer` to its end, and leaves it open. */
export async function drain<T>(producer: Producer<T>): Promise<T[]> {
  const chunks: T[] = [];
  for (let chunk = await producer.yield(); chunk !== END; chunk = await producer.yield()) chunks.push(chunk);
  return chunks;
}

/** 256 entries of four lines. */
export const FASTQ: string = Array.from({ length: 256 }, (_, index) => `@r${index}\nACGT\n+\nIIII\n`).join("");

/** Lets everything that is ready run. */
export function turn(): Promise<void> {
  return new Promise(setImmediate);
}

/** An empty folder that lasts as long as the test. */
export function tempFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "streamer-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The path of a file that holds `content`. */
export function tempFile(content: string | Uint8Array): string {
  const path = join(tempFolder(), "input");
  writeFileSync(path, content);
  return path;
}

/** `content` in chunks of `size` bytes. */
export function inPieces(content: string | Uint8Array, size: number): Uint8Array[] {
  const bytes = Buffer.from(content);
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.subarray(at * size, (at + 1) * size));
}

/** The origin of a loopback server that lasts as long as the test. */
export async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
