import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { serve, tempFile, tempFolder } from "../../test/helpers.js";
import { type ByteSource, END, ReadLinesProducer } from "../index.js";

const lines = (source: ByteSource): Promise<unknown> => new ReadLinesProducer(source).yield();

test("a source is a path, a URL or a stream, plain or gzipped", async () => {
  for (const bytes of [Buffer.from("a\nb\n"), gzipSync("a\nb\n")]) {
    const path = tempFile(bytes);
    const origin = await serve((_request, response) => response.end(bytes));
    const sources = [
      path,
      pathToFileURL(path),
      pathToFileURL(path).href,
      origin,
      new URL(origin),
      new Blob([bytes]).stream(),
    ];
    for (const source of sources) expect(await lines(source)).toEqual(["a", "b"]);
  }
});

test("a file that cannot be read is named, with the cause", async () => {
  const folder = tempFolder();
  const absent = join(folder, "absent");
  await expect(lines(absent)).rejects.toMatchObject({
    code: "INPUT_NOT_FOUND",
    message: `${absent}: no such file or folder`,
  });
  await expect(lines(folder)).rejects.toMatchObject({ code: "INPUT_UNREADABLE" });
  await expect(lines(gzipSync("").subarray(0, 11))).rejects.toMatchObject({ code: "INVALID_GZIP" });
});

test("what is no source is refused at once", () => {
  for (const source of [42, undefined, new URL("data:,a")]) {
    expect(() => lines(source as ByteSource)).toThrow(expect.objectContaining({ code: "INVALID_ARGUMENT" }));
  }
});

test.each([
  [404, "INPUT_NOT_FOUND", "404 Not Found"],
  [500, "INPUT_UNREADABLE", "500 Internal Server Error"],
])("the status %i is an error that leaves out the query", async (status, code, answer) => {
  const origin = await serve((_request, response) => response.writeHead(status).end("not data"));
  const message = `${origin}/rows: the server answered ${answer}`;
  await expect(lines(`${origin}/rows?token=secret`)).rejects.toMatchObject({ code, message });
});

test("a download that breaks off is an error, and its half line is not delivered", async () => {
  let breakOff = (): void => {};
  const origin = await serve((_request, response) => {
    response.write("whole\nha");
    breakOff = () => response.destroy();
  });
  const producer = new ReadLinesProducer(origin, { yieldSize: 1 });
  expect(await producer.yield()).toEqual(["whole"]);
  breakOff();
  await expect(producer.yield()).rejects.toMatchObject({ code: "INPUT_UNREADABLE" });
});

test("closing drops the connection to a server that says nothing", async () => {
  let producer: ReadLinesProducer | undefined;
  let pull: Promise<unknown> | undefined;
  await new Promise((dropped) => {
    serve((_request, response) => {
      response.on("close", dropped);
      producer?.close();
    }).then((origin) => {
      producer = new ReadLinesProducer(origin);
      pull = producer.yield();
    });
  });
  expect(await pull).toBe(END);
});

test("a reset asks the server again", async () => {
  let requests = 0;
  const producer = new ReadLinesProducer(await serve((_request, response) => response.end(`${++requests}`)));
  expect(await producer.yield()).toEqual(["1"]);
  await producer.reset();
  expect(await producer.yield()).toEqual(["2"]);
});
