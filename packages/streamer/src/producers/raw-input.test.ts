import { PassThrough, Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { drain, FASTQ, tempFile } from "../../test/helpers.js";
import {
  type BlockParser,
  type BlockReader,
  END,
  RawBlocks,
  RawInput,
  type RawInputOptions,
  RawToChar,
  Stream,
} from "../index.js";
import { Separator } from "../internal.js";

const show = (bytes: Uint8Array): string => Buffer.from(bytes).toString();

async function records(text: string, options: RawInputOptions): Promise<string[]> {
  return (await drain(new RawInput(Buffer.from(text), options))).flat().map(show);
}

test.each([
  ["\n", "\n", "", []],
  ["\n", "\n", "\n", ["", ""]],
  ["\n", "\n", "foo", ["foo"]],
  ["\n", "\n", "foo\n", ["foo", ""]],
  ["\n", "\n", "\nfoo", ["", "foo"]],
  ["\n", "\n", "foo\nbar\n", ["foo", "bar", ""]],
  ["\n", "", "\n", ["", "\n"]],
  ["\n@", "\n", "\n@", ["", "@"]],
  ["\n@", "\n", "@foo", ["@foo"]],
  ["\n@", "\n", "foo\n@bar", ["foo", "@bar"]],
  ["\n@", "\n", "@foo\n@bar\n@", ["@foo", "@bar", "@"]],
])("separator %j with trim %j splits %j into %j", async (separator, trim, input, pieces) => {
  expect(new Separator({ separator, trim }).split(Buffer.from(input)).map(show)).toEqual(pieces);
  expect(await records(input, { separator, trim })).toEqual(pieces.at(-1) === "" ? pieces.slice(0, -1) : pieces);
});

test.each([
  { trim: "x" },
  { trim: "\n\n" },
  { separator: "" },
  { separator: 10 },
  { yieldSize: 0 },
  { blockSize: 1.5 },
  { trim: 10 },
  { parser: () => [], separator: "," },
  { reader: () => [], blockSize: 1 },
])("the options %j are refused", (options) => {
  expect(() => new RawInput("unopened", options as RawInputOptions)).toThrow(
    expect.objectContaining({ code: "INVALID_ARGUMENT" }),
  );
});

// Two letters make separators that overlap themselves, and each other's ends, common.
const letters = (minLength: number, maxLength: number): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom("a", "b"), minLength, maxLength, size: "max" });

test("records do not depend on the block size or on how the source is chunked", async () => {
  const size = fc.integer({ min: 1, max: 12 });
  await fc.assert(
    fc.asyncProperty(
      letters(0, 40),
      letters(1, 3),
      fc.nat(3),
      size,
      size,
      async (text, separator, cut, blockSize, n) => {
        const trim = separator.slice(0, cut);
        const expected = text.split(separator).map((piece, at) => (at === 0 ? piece : separator.slice(cut) + piece));
        if (expected.at(-1) === "") expected.pop();
        const source = (text.match(new RegExp(`.{1,${n}}`, "g")) ?? []).map((chunk) => Buffer.from(chunk));
        const chunks = await drain(new RawInput(source, { separator, trim, blockSize, yieldSize: n }));
        expect(chunks.flat().map(show)).toEqual(expected);
        expect(chunks.slice(0, -1).filter((chunk) => chunk.length !== n)).toEqual([]);
      },
    ),
    { numRuns: 3000 },
  );
});

test("blocks hold whole records, and exceed their size only for a single record", async () => {
  await fc.assert(
    fc.asyncProperty(
      letters(0, 60),
      letters(1, 3),
      fc.integer({ min: 1, max: 12 }),
      async (text, separator, blockSize) => {
        const split = (part: string): string[] => part.match(new RegExp(`.*?${separator}|.+`, "g")) ?? [];
        const blocks = await drain(new RawBlocks(Buffer.from(text), { separator, blockSize }));
        expect(blocks.map(show).flatMap(split)).toEqual(split(text));
        expect(blocks.filter((block) => block.length > blockSize && split(show(block)).length > 1)).toEqual([]);
        expect(new Set(blocks.map((block) => block.buffer)).size).toBe(blocks.length);
      },
    ),
    { numRuns: 1000 },
  );
});

test("a FASTQ file reads by line and by entry, ends for good, and starts again on reset", async () => {
  const path = tempFile(FASTQ);
  expect((await drain(new RawInput(path, { yieldSize: 1000 }))).map((chunk) => chunk.length)).toEqual([1000, 24]);

  const input = new RawInput(path, { separator: "\n@", trim: "\n", yieldSize: 100 });
  const entries = (await drain(input)).flat().map(show);
  expect(entries).toHaveLength(256);
  expect(entries.slice(-2)).toEqual(["@r254\nACGT\n+\nIIII", "@r255\nACGT\n+\nIIII\n"]);
  expect(await input.yield()).toBe(END);
  await input.reset();
  expect(input.status()).toMatchObject({ name: "RawInput", parsed: 0, queued: 0, leftover: 0 });
  await input.yield();
  expect(input.status()).toMatchObject({ name: "RawInput", parsed: 255, queued: 155, leftover: 18 });
  expect((await drain(input)).flat().map(show)).toEqual(entries.slice(100));
});

test.each([1, 3, 100])("the record limit is exact with blocks of %i bytes", async (blockSize) => {
  const options = { blockSize, maxRecordSize: 4, separator: "--" };
  expect(await records("1234--1234", options)).toEqual(["1234", "1234"]);
  await expect(records("1--12345--1", options)).rejects.toMatchObject({ code: "RECORD_TOO_LARGE" });
  await expect(records("1--12345", options)).rejects.toMatchObject({ code: "RECORD_TOO_LARGE" });
});

test("an endless record is refused rather than buffered", async () => {
  function* endless(): Generator<Uint8Array> {
    for (;;) yield new Uint8Array(100);
  }
  await expect(new RawBlocks(endless, { blockSize: 10, maxRecordSize: 5000 }).yield()).rejects.toThrow("5000 bytes");
  await expect(new RawInput(endless, { maxRecordSize: 5000 }).yield()).rejects.toThrow("5000 bytes");
});

test("an open stream cannot be reset, and one of strings is refused", async () => {
  await expect(new RawInput(Readable.from([])).reset()).rejects.toMatchObject({ code: "NOT_RESETTABLE" });
  await expect(new RawInput(Readable.from(["text"])).yield()).rejects.toThrow("must give Uint8Array chunks");
});

test("RawToChar decodes UTF-8, and names the record that is not", async () => {
  const bytes = Buffer.concat([Buffer.from("é\r\n\ufffd\n"), Uint8Array.of(0xe9)]);
  const stream = new Stream(new RawInput(bytes, { yieldSize: 2 }), new RawToChar());
  expect(await stream.yield()).toEqual(["é\r", "\ufffd"]);
  await expect(stream.yield()).rejects.toThrow("record 3 is not valid UTF-8");
});

test("the default chunks of a file are bounded in bytes, and the same for every block size", async () => {
  const lines = Array.from({ length: 3000 }, (_, index) => `${index}`.padEnd(index === 7 ? 200_000 : index % 300, "."));
  const path = tempFile(lines.join("\r\n"));
  const read = async (blockSize?: number): Promise<string[][]> =>
    (await drain(new RawInput(path, { separator: "\r\n", blockSize }))).map((chunk) => chunk.map(show));
  const chunks = await read();
  expect(chunks.flat()).toEqual(lines);
  expect(chunks.filter((chunk) => chunk.slice(0, -1).join("\n").length >= 32_768)).toEqual([]);
  for (const blockSize of [777, 65_536, 100_001]) expect(await read(blockSize)).toEqual(chunks);
});

test("the records before one that is too large are delivered, and the error stays", async () => {
  const input = new RawInput(Buffer.from("a\nb\ntoo long\nc"), { maxRecordSize: 4 });
  expect(await input.yield()).toEqual([Uint8Array.of(97), Uint8Array.of(98)]);
  await expect(input.yield()).rejects.toMatchObject({ code: "RECORD_TOO_LARGE" });
  await expect(input.yield()).rejects.toMatchObject({ code: "RECORD_TOO_LARGE" });
});

test("a record from a pipe is delivered as soon as it is whole", async () => {
  const pipe = new PassThrough();
  const input = new RawInput(pipe, { yieldSize: 1 });
  pipe.write("a\nb");
  expect(await input.yield()).toEqual([Uint8Array.of(97)]);
  const pending = input.yield();
  await input.close();
  expect(await pending).toBe(END);
});

test("a reader of the caller's supplies the blocks", async () => {
  const reader: BlockReader = async (input) => {
    const block = new Uint8Array(3);
    return block.subarray(0, await input.fill(block)).map((byte) => (byte === 0x3b ? 0x0a : byte));
  };
  expect(await records("one;two;three", { reader })).toEqual(["one", "two", "three"]);
});

test.each([1, 2, 100])("a parser of the caller's finds the records in blocks of %i bytes", async (blockSize) => {
  const parser: BlockParser = (leftover, block) => {
    const pieces: Uint8Array[] = [];
    let rest = Buffer.concat([leftover, block]);
    for (let size = rest[0] - 0x30; rest.length > size; size = rest[0] - 0x30) {
      pieces.push(rest.subarray(1, 1 + size));
      rest = rest.subarray(1 + size);
    }
    return [...pieces, rest];
  };
  expect(await records("3a\nb01c5de", { parser, blockSize })).toEqual(["a\nb", "", "c", "5de"]);
  await expect(records("9abcdef", { parser, blockSize, maxRecordSize: 4 })).rejects.toThrow("4 bytes");
});

test("gzip is opened only on request", async () => {
  const packed = gzipSync("a\nb");
  expect((await drain(new RawInput(packed, { gunzip: true }))).flat().map(show)).toEqual(["a", "b"]);
  expect((await drain(new RawInput(packed))).flat()[0][0]).toBe(0x1f);
});
