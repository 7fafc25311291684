import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterEach, beforeEach } from "vitest";
import { type Notice, type OpenInputsOptions, openInputs, readBatch } from "../src/index.js";

/** Runs each test of the calling file in an empty folder of its own, so that paths and ids are short. */
export function inEmptyFolder(): void {
  const home = process.cwd();
  let folder = "";
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "docseq-"));
    process.chdir(folder);
  });
  afterEach(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
}

/** Writes files by path, with the folders that they need. */
export function write(files: Record<string, string | Uint8Array>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
}

/** Everything that `items` gives. */
export async function collect<T>(items: AsyncIterable<T> | Promise<AsyncIterable<T>>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of await items) all.push(item);
  return all;
}

/** The documents of `inputs`, and each notice as its kind and its message. */
export async function readAll(inputs: string[], options: OpenInputsOptions = {}) {
  const notices: string[] = [];
  const onNotice = ({ kind, message }: Notice) => notices.push(`${kind} ${message}`);
  return { documents: await collect(openInputs(inputs, { ...options, onNotice })), notices };
}

/** Writes one file and reads it, giving each document as its id and its fields in one object. */
export async function readFile(name: string, content: string | Uint8Array, options?: OpenInputsOptions) {
  write({ [name]: content });
  const { documents, notices } = await readAll([name], options);
  return { rows: documents.map(({ id, fields }): Record<string, unknown> => ({ id, ...fields })), notices };
}

/** Each document of a file as its id, origin and fields, parsed from copies of batches of `size` bytes. */
export async function readInBatches(name: string, size: number, options: OpenInputsOptions = {}) {
  const rows: unknown[] = [];
  const sequence = await openInputs([name], { ...options, onNotice() {} });
  for await (const batch of sequence.batches?.(size) ?? []) {
    for (const { id, origin, fields } of readBatch(structuredClone(batch), () => {})) rows.push([id, origin, fields]);
  }
  return rows;
}
