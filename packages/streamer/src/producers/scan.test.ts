import fc from "fast-check";
import { expect, test } from "vitest";
import { drain, inPieces, tempFile } from "../../test/helpers.js";
import { ScanProducer } from "../index.js";

test("tokens come all at once by default, or so many at a time", async () => {
  const path = tempFile(" a\tb\r\n\nc  1\u00a0000");
  expect(await new ScanProducer(path).toArray()).toEqual([["a", "b", "c", "1\u00a0000"]]);
  expect(await new ScanProducer(path, { yieldSize: 1, skip: 1 }).toArray()).toEqual([["c"], ["1\u00a0000"]]);
});

test("tokens do not depend on how the bytes arrive", async () => {
  const text = fc.string({ unit: fc.constantFrom("a", "é", " ", "\t", "\n", "\r"), size: "medium" });
  await fc.assert(
    fc.asyncProperty(text, fc.integer({ min: 1, max: 9 }), async (text, size) => {
      expect((await drain(new ScanProducer(inPieces(text, size)))).flat()).toEqual(text.match(/\S+/g) ?? []);
    }),
    { numRuns: 500 },
  );
});

test("a token of the wrong type is named with its line, after those before it", async () => {
  const source = Buffer.from("1 -2.5e1\n3 4,5 6");
  const producer = new ScanProducer(source, { type: "number" });
  expect(await producer.yield()).toEqual([1, -25, 3]);
  await expect(producer.yield()).rejects.toMatchObject({
    code: "MALFORMED_RECORD",
    message: expect.stringContaining('input:2: "4,5" is not a number'),
  });
  expect(await new ScanProducer(source, { type: "number", dec: ",", skip: 1 }).yield()).toEqual([3, 4.5, 6]);
});

test("the limit is on a token, not on its line", async () => {
  const producer = new ScanProducer(inPieces("ab cd ef ghi", 2), { maxRecordSize: 2 });
  expect(await producer.yield()).toEqual(["ab", "cd", "ef"]);
  await expect(producer.yield()).rejects.toMatchObject({ code: "RECORD_TOO_LARGE" });
});
