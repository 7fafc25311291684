import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { collect, inEmptyFolder, write } from "../test/helpers.js";
import { type Allocate, type DocumentBatch, type DocumentSequence, openInputs, readBatch } from "./index.js";

inEmptyFolder();

async function* batchesOf(
  sequence: DocumentSequence,
  size: number,
  allocate?: Allocate,
): AsyncGenerator<DocumentBatch> {
  yield* sequence.batches?.(size, allocate) ?? [];
}

type Row = [id: string, origin: string, text: unknown];

const rowsOf = (batch: DocumentBatch): Row[] =>
  Array.from(readBatch(batch), ({ id, origin, fields }) => [id, origin, fields.text]);

function textRows(name: string, text: string, separator: string | undefined): Row[] {
  if (separator === undefined) return [[name, `${name}:1`, text]];
  const records = text.split(separator);
  if (records.at(-1) === "") records.pop();
  return records.map((record, index) => {
    const line = [...records.slice(0, index), ""].join(separator).split("\n").length;
    return [`${name}:${index + 1}`, `${name}:${line}`, record];
  });
}

test("ids, origins and texts do not depend on the batch size", async () => {
  const text = fc.string({ unit: fc.constantFrom("a", "é", "\n", "|"), maxLength: 25 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(text, fc.array(fc.option(text), { maxLength: 6 })), { maxLength: 4 }),
      fc.constantFrom(undefined, "\n", "\n\n", "|", "a|a"),
      fc.integer({ min: 1, max: 80 }),
      fc.option(fc.nat(10), { nil: undefined }),
      async (contents, separator, size, maxDocs) => {
        const names = contents.map((content, index) => `${index}.${typeof content === "string" ? "txt" : "jsonl"}`);
        const expected = contents.flatMap((content, index): Row[] => {
          const name = names[index];
          if (typeof content === "string") {
            write({ [name]: content });
            return textRows(name, content, separator);
          }
          write({ [name]: content.map((text) => (text === null ? "" : JSON.stringify({ text }))).join("\n") });
          return content.flatMap((text, at) =>
            text === null ? [] : [[`${name}:${at + 1}`, `${name}:${at + 1}`, text]],
          );
        });
        const rows: Row[] = [];
        for await (const batch of batchesOf(await openInputs(names, { separator, maxDocs }), size)) {
          const sent = rowsOf(structuredClone(batch, { transfer: [batch.bytes.buffer as ArrayBuffer] }));
          rows.push(...sent);
        }
        expect(rows).toEqual(expected.slice(0, maxDocs));
      },
    ),
    { numRuns: 400 },
  );
});

test("small files share a batch, and only a larger record exceeds the size", async () => {
  write({ "a.txt": "1\n2\n", "b.txt": "3", "c.txt": "4\nvery long record\n5\n6" });
  const batches = await collect(batchesOf(await openInputs(["."], { separator: "\n" }), 8));
  expect(batches.map(({ bytes }) => Buffer.from(bytes).toString())).toEqual([
    "1\n2\n34\n",
    "very long record\n",
    "5\n6",
  ]);
});

test("one dirty, oversized buffer can serve every batch", async () => {
  const lines = Array.from({ length: 3000 }, (_, index) => `line ${index}`);
  write({ "a.txt": lines.join("\n") });
  const buffer = new Uint8Array(200);
  const read: unknown[] = [];
  for await (const batch of batchesOf(await openInputs(["a.txt"], { separator: "\n" }), 100, () => buffer.fill(10))) {
    expect(batch.bytes.buffer).toBe(buffer.buffer);
    expect(batch.bytes.length).toBeLessThanOrEqual(100);
    read.push(...rowsOf(batch).map(([, , text]) => text));
  }
  expect(read).toEqual(lines);
});

test("a buffer that is too short is refused", async () => {
  write({ "a.txt": "a" });
  const batches = batchesOf(await openInputs(["a.txt"]), 100, () => new Uint8Array(99));
  await expect(collect(batches)).rejects.toThrow("allocate gave 99 bytes when asked for 100");
});

test("a malformed line in a later batch is named by its own file and line", async () => {
  write({ "a.jsonl": "{}\n".repeat(50), "b.jsonl": `${"{}\n".repeat(76)}{\n` });
  const batches = await collect(batchesOf(await openInputs(["a.jsonl", "b.jsonl"]), 64));
  expect(() => batches.map(rowsOf)).toThrow(/^b\.jsonl:77: /);
});

test("progress rises to the size of the inputs on disk", async () => {
  const zipped = gzipSync("{}\n".repeat(10_000));
  write({ "a.jsonl": "{}\n".repeat(10_000), "b.jsonl.gz": zipped });
  const sequence = await openInputs(["a.jsonl", "b.jsonl.gz"]);
  const total = 30_000 + zipped.length;
  expect(sequence.progress).toEqual({ bytes: 0, total });
  const steps = (await collect(batchesOf(sequence, 9000))).map(({ progress }) => progress);
  expect(steps).toEqual(steps.toSorted((a, b) => a - b));
  expect(steps[0]).toBeLessThan(total);
  expect(steps.at(-1)).toBe(total);
});
