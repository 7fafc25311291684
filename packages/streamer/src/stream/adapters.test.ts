import { createReadStream, createWriteStream, readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { describe, expect, test } from "vitest";
import { tempFile, tempFolder, turn } from "../../test/helpers.js";
import { END, FunctionConsumer, FunctionProducer, RawInput, ReadLinesProducer, Seq, Stream } from "../index.js";

test("a stream pipes from one Node stream to another", async () => {
  const output = join(tempFolder(), "output");
  const lines = new ReadLinesProducer(createReadStream(tempFile("a\nb\nc\n")), { yieldSize: 2 });
  const shout = new FunctionConsumer((chunk: string[]) => `${chunk.join("").toUpperCase()}!`);
  await pipeline(new Stream(lines, shout).toNodeStream(), createWriteStream(output));
  expect(readFileSync(output, "utf8")).toBe("AB!C!");
});

describe.each([
  ["Node", <T>(stream: Stream<T>): AsyncIterable<T> => stream.toNodeStream()],
  ["Web", <T>(stream: Stream<T>): AsyncIterable<T> => stream.toWebStream()],
])("as a %s stream", (_name, convert) => {
  test("it gives every chunk, and can feed another stream", async () => {
    const converted = convert(new Stream(new Seq({ to: 3, yieldSize: 2 })));
    expect(await new FunctionProducer(converted).toArray()).toEqual([[1, 2], [3]]);
  });

  test("it is pulled no faster than it is read, and closed when its reader leaves", async () => {
    const terms = new Seq();
    for await (const [term] of convert(new Stream(terms))) {
      await turn();
      expect(terms.status().terms).toBeLessThanOrEqual(term + 2);
      if (term === 20) break;
    }
    await turn();
    expect(await terms.yield()).toBe(END);
  });

  test("a failure reaches the reader, and closes the source", async () => {
    const terms = new Seq();
    const converted = convert(new Stream(terms, new FunctionConsumer(() => Promise.reject(new Error("no")))));
    await expect(converted[Symbol.asyncIterator]().next()).rejects.toThrow("no");
    expect(await terms.yield()).toBe(END);
  });
});

test("destroying or cancelling before the first read closes the source", async () => {
  const pipes = [new PassThrough(), new PassThrough()];
  new RawInput(pipes[0]).toNodeStream().destroy();
  await new RawInput(pipes[1]).toWebStream().cancel();
  await turn();
  expect(pipes.map(({ destroyed }) => destroyed)).toEqual([true, true]);
});

test("a null chunk is not taken for the end of a Node stream", async () => {
  await expect(new FunctionProducer([null]).toNodeStream().toArray()).rejects.toMatchObject({
    code: "INVALID_ARGUMENT",
  });
});

test("a Node source is read no faster than it is pulled", async () => {
  let reads = 0;
  const source = new Readable({ objectMode: true, highWaterMark: 1, read: () => source.push(++reads) });
  const producer = new FunctionProducer<number>(source);
  expect(await producer.yield()).toBe(1);
  await turn();
  expect(reads).toBeLessThanOrEqual(3);
  await producer.close();
});

test.each([true, false])("closing cancels a silent Web source, with a read pending: %s", async (pending) => {
  let cancelled = false;
  const input = new RawInput(
    new ReadableStream<Uint8Array>({
      cancel() {
        cancelled = true;
      },
    }),
  );
  const pull = pending ? input.yield() : END;
  await turn();
  await input.close();
  expect([cancelled, await pull]).toEqual([true, END]);
});

test("a Node source that fails before the first pull raises its error at that pull", async () => {
  const source = createReadStream(join(tempFolder(), "absent"));
  const input = new RawInput(source);
  await new Promise<void>((resolve) => source.on("close", resolve));
  await expect(input.yield()).rejects.toMatchObject({ code: "ENOENT" });
});
