import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { drain } from "../test/helpers.js";
import { END, FunctionProducer, RawInput, RawToChar, Stream } from "./index.js";

test("an empty chunk does not end a stream, and the end is sticky", async () => {
  const stream = new Stream(new FunctionProducer([[1], [], [2]]));
  expect(await drain(stream)).toEqual([[1], [], [2]]);
  expect(await stream.yield()).toBe(END);
});

test("reset goes upstream, and status lists every stage", async () => {
  const stream = new Stream(new FunctionProducer(() => [[Buffer.from("a")], [Buffer.from("b")]]), new RawToChar());
  await stream.yield();
  await stream.reset();
  expect(await drain(stream)).toEqual([["a"], ["b"]]);
  expect(stream.status().stages).toEqual([
    { name: "FunctionProducer", chunks: 2 },
    { name: "RawToChar", records: 2 },
  ]);
});

test("breaking out of a loop closes the source", async () => {
  const pipe = new PassThrough();
  pipe.write("a\nb\nc\nd\n");
  const stream = new Stream(new RawInput(pipe, { blockSize: 2, yieldSize: 1 }), new RawToChar());
  for await (const chunk of stream) if (chunk[0] === "b") break;
  expect(pipe.destroyed).toBe(true);
  expect(await stream.yield()).toBe(END);
});

test("an error in a stage closes the source", async () => {
  let closed = false;
  async function* source(): AsyncGenerator<Uint8Array[]> {
    try {
      yield [Uint8Array.of(0xff)];
    } finally {
      closed = true;
    }
  }
  const chunks = new Stream(new FunctionProducer(source()), new RawToChar())[Symbol.asyncIterator]();
  await expect(chunks.next()).rejects.toMatchObject({ code: "INVALID_ENCODING" });
  expect(closed).toBe(true);
});

test("a stage joins only one stream", () => {
  const consumer = new RawToChar();
  new Stream(new RawInput("unopened"), consumer);
  expect(() => new Stream(new RawInput("unopened"), consumer)).toThrow("this RawToChar is already part of a stream");
});

test("a consumer with no producer says so", async () => {
  await expect(new RawToChar().yield()).rejects.toMatchObject({ code: "NOT_CONNECTED" });
});
