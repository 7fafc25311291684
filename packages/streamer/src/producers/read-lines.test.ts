import { PassThrough } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { drain, inPieces, tempFile } from "../../test/helpers.js";
import { END, ReadLinesProducer } from "../index.js";

test("3307 lines come in three thousands and the rest, or by default all at once", async () => {
  const path = tempFile("line\n".repeat(3307));
  const producer = new ReadLinesProducer(path, { yieldSize: 1000 });
  expect(await producer.map(({ length }) => length)).toEqual([1000, 1000, 1000, 307]);
  expect(await producer.yield()).toBe(END);
  await producer.reset();
  expect(await producer.yield()).toHaveLength(1000);
  await producer.close();
  expect(await new ReadLinesProducer(path).map(({ length }) => length)).toEqual([3307]);
});

test("lines do not depend on their endings, their encoding, or how the bytes arrive", async () => {
  const text = fc.string({ unit: fc.constantFrom("a", "é", "€", "😀", "\ufffd", "\n", "\r"), size: "medium" });
  const encoding = fc.constantFrom<BufferEncoding>("utf8", "utf16le");
  await fc.assert(
    fc.asyncProperty(text, encoding, fc.integer({ min: 1, max: 9 }), fc.nat(3), async (text, encoding, size, skip) => {
      const expected = text.split(/\r\n|\r|\n/);
      if (expected.at(-1) === "") expected.pop();
      const source = inPieces(Buffer.from(`\ufeff${text}`, encoding), size);
      expect((await drain(new ReadLinesProducer(source, { skip, yieldSize: 2 }))).flat()).toEqual(expected.slice(skip));
    }),
    { numRuns: 1000 },
  );
});

test.each([1, 100])(
  "bytes that are not UTF-8 are an error after the lines before them, in reads of %i",
  async (size) => {
    const source = inPieces(Buffer.from("one\r\ntwo\r\ncaf\xe9 \x80\r\n", "latin1"), size);
    const producer = new ReadLinesProducer(source, { name: "menu" });
    expect(await producer.yield()).toEqual(["one", "two"]);
    await expect(producer.yield()).rejects.toThrow("menu:3: not valid UTF-8; set the encoding option");
    expect(await new ReadLinesProducer(source, { encoding: "windows-1252" }).yield()).toEqual(["one", "two", "café €"]);
  },
);

test("a character that is cut off, and UTF-16 with no mark, are refused", async () => {
  for (const bytes of [Buffer.from("€").subarray(0, 2), Buffer.from("text", "utf16le")]) {
    await expect(new ReadLinesProducer(bytes).yield()).rejects.toMatchObject({ code: "INVALID_ENCODING" });
  }
});

test("an endless line is refused by its number, and its source is released", async () => {
  const pipe = new PassThrough();
  pipe.write("1234\n12345");
  const producer = new ReadLinesProducer(pipe, { maxRecordSize: 4 });
  expect(await producer.yield()).toEqual(["1234"]);
  await expect(producer.yield()).rejects.toThrow("input:2: a record is longer than maxRecordSize (4 characters)");
  expect(pipe.destroyed).toBe(true);
});

test("a short first line from a pipe is not held back, and a refused reset loses nothing", async () => {
  const pipe = new PassThrough();
  const producer = new ReadLinesProducer(pipe, { yieldSize: 1 });
  pipe.write("y\n");
  expect(await producer.yield()).toEqual(["y"]);
  await expect(producer.reset()).rejects.toMatchObject({ code: "NOT_RESETTABLE" });
  pipe.end("n");
  expect(await producer.yield()).toEqual(["n"]);
});

test("the lines before a NUL come first, even when one read holds both", async () => {
  const lines = new ReadLinesProducer(Buffer.from("a\nb\0\n"), { yieldSize: 1 });
  expect(await lines.yield()).toEqual(["a"]);
  await expect(lines.yield()).rejects.toMatchObject({ code: "INVALID_ENCODING" });
});
