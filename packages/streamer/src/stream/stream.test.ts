import { getEventListeners } from "node:events";
import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { drain, FASTQ, tempFile, turn } from "../../test/helpers.js";
import {
  Downsample,
  END,
  FunctionConsumer,
  FunctionProducer,
  PartialResultError,
  RawInput,
  RawToChar,
  Rev,
  Seq,
  Stream,
} from "../index.js";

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
  expect(stream.status().stages).toMatchObject([
    { name: "FunctionProducer", chunks: 2 },
    { name: "RawToChar", records: 2, inputs: ["RawToChar", "FunctionProducer"], inUse: true, verbose: false },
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

test("both argument orders make the same stream", async () => {
  const add = (): FunctionConsumer<number[], number> => new FunctionConsumer(([term]) => term + 1);
  const double = (): FunctionConsumer<number> => new FunctionConsumer((term) => 2 * term);
  expect(await new Stream(new Seq({ to: 3 }), add(), double()).toArray()).toEqual([4, 6, 8]);
  expect(await new Stream(double(), add(), new Seq({ to: 3 })).toArray()).toEqual([4, 6, 8]);
});

test("a stream has a length, and gives its stages in the order that chunks flow", () => {
  const [input, rev, chars] = [new RawInput("unopened"), new Rev(), new RawToChar()];
  expect(input.status().inUse).toBe(false);
  const stream = new Stream(chars, rev, input);
  expect([stream.length, `${stream}`]).toEqual([3, "RawInput → Rev → RawToChar"]);
  expect([stream.at(0) === input, stream.at(1) === rev, stream.at(-1) === chars]).toEqual([true, true, true]);
  expect(chars.status().inputs).toEqual(["RawToChar", "Rev", "RawInput"]);
  for (const index of [3, -4, 0.5]) expect(() => stream.at(index)).toThrow(`length 3 has no stage ${index}`);
  expect(new Stream(new Seq()).length).toBe(1);
});

test.each([
  ["nothing", () => []],
  ["a consumer alone", () => [new Rev()]],
  ["two producers", () => [new Seq(), new Seq()]],
  ["a producer in the middle", () => [new Rev(), new Seq(), new Rev()]],
  ["a bare function", () => [new Seq(), () => 1]],
])("%s is not a stream", (_name, parts) => {
  expect(() => Reflect.construct(Stream, parts())).toThrow(expect.objectContaining({ code: "INVALID_ARGUMENT" }));
});

test("a file is reversed and decoded, and read again after a reset", async () => {
  const stream = new Stream(
    new RawInput(tempFile(FASTQ), { yieldSize: 100, blockSize: 1e4 }),
    new Rev(),
    new RawToChar(),
  );
  expect(((await stream.yield()) as string[]).slice(0, 3)).toEqual(["0r@", "TGCA", "+"]);
  await stream.reset();
  expect(await stream.map((lines) => lines.length)).toEqual([...Array(10).fill(100), 24]);
  await stream.reset();
  expect(await stream.flatMap((lines) => lines.filter((line) => line === "TGCA"))).toHaveLength(256);
});

test("a sample of a file comes in chunks of the size asked for", async () => {
  const sample = new Downsample<Uint8Array>({ yieldSize: 50, seed: 1 });
  const chunks = await new Stream(
    new RawToChar(),
    sample,
    new RawInput(tempFile(FASTQ), { yieldSize: 5000 }),
  ).toArray();
  expect(chunks[0]).toHaveLength(50);
  expect(FASTQ.split("\n")).toEqual(expect.arrayContaining(chunks.flat()));
});

test("mapping goes chunk by chunk, from where the stream stands", async () => {
  const terms = new Seq({ to: 47, yieldSize: 7 });
  expect(await terms.map((chunk) => chunk.length)).toEqual([7, 7, 7, 7, 7, 7, 5]);
  await terms.reset();
  await terms.yield();
  expect(await terms.map((chunk, index) => `${index}:${chunk[0]}`)).toEqual([
    "0:8",
    "1:15",
    "2:22",
    "3:29",
    "4:36",
    "5:43",
  ]);
});

test("the results before a failure are on the error, whether the function or the pull failed", async () => {
  const cause = new Error("three");
  const check = ([term]: number[]): number => {
    if (term === 3) throw cause;
    return term;
  };
  const terms = new Seq({ to: 5 });
  for (const run of [
    () => terms.map(check),
    () => new Stream(new Seq({ to: 5 }), new FunctionConsumer(check)).toArray(),
  ]) {
    const error = await run().catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(PartialResultError);
    expect(error).toMatchObject({ code: "PARTIAL_RESULT", message: "yield(): three", partialResult: [1, 2], cause });
  }
  expect(await terms.yield()).toBe(END);
});

test("a verbose stream reports what each stage does", async () => {
  const lines: string[] = [];
  const count = new FunctionConsumer((terms: number[]) => terms.length);
  const stream = new Stream(new Seq({ to: 2, yieldSize: 2 }), count, { verbose: (line) => lines.push(line) });
  await stream.reset();
  await stream.toArray();
  expect(lines).toEqual([
    ...["FunctionConsumer: reset", "Seq: reset", "Seq: yield 2 records", "FunctionConsumer: yield"],
    ...["Seq: end", "FunctionConsumer: end", "FunctionConsumer: close", "Seq: close"],
  ]);
  expect(stream.status()).toMatchObject({ verbose: true, stages: [{ verbose: true }, { verbose: true }] });
});

test("aborting rejects a pull that waits on a pipe, closes the pipe, and holds from then on", async () => {
  const pipe = new PassThrough();
  const controller = new AbortController();
  const stream = new Stream(new RawInput(pipe), new RawToChar(), { signal: controller.signal });
  const pending = stream.toArray();
  await turn();
  controller.abort();
  await expect(pending).rejects.toMatchObject({ name: "AbortError" });
  expect(pipe.destroyed).toBe(true);
  await expect(stream.yield()).rejects.toBe(controller.signal.reason);
  await expect(stream.reset()).rejects.toBe(controller.signal.reason);
});

test("aborting does not wait for a function that never answers", async () => {
  const controller = new AbortController();
  async function* stuck(): AsyncGenerator<number> {
    yield await new Promise<number>(() => controller.abort(new Error("enough")));
  }
  await expect(new Stream(new FunctionProducer(stuck), { signal: controller.signal }).toArray()).rejects.toThrow(
    /^enough/,
  );
});

test("a signal that has already aborted closes the source unread", async () => {
  const pipe = new PassThrough();
  const stream = new Stream(new RawInput(pipe), { signal: AbortSignal.abort() });
  await expect(stream.toArray()).rejects.toMatchObject({ name: "AbortError" });
  expect(pipe.destroyed).toBe(true);
});

test("a finished stream leaves no listener on its signal", async () => {
  const { signal } = new AbortController();
  await new Stream(new Seq({ to: 3 }), { signal }).toArray();
  expect(getEventListeners(signal, "abort")).toEqual([]);
});
