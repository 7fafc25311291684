import { PassThrough } from "node:stream";
import type { ByteSource } from "@millrace/streamer";
import fc from "fast-check";
import { expect, test } from "vitest";
import { collect } from "../test/helpers.js";
import {
  type DocumentFactory,
  IdentityDocumentFactory,
  InputStreamDocumentSequence,
  type InputStreamOptions,
} from "./index.js";

async function texts(source: ByteSource, options?: InputStreamOptions): Promise<unknown[]> {
  return (await collect(new InputStreamDocumentSequence(source, options))).map(({ fields }) => fields.text);
}

const bytewise = (bytes: Uint8Array): Uint8Array[] => Array.from(bytes, (byte) => Uint8Array.of(byte));

test("adjacent separators give an empty document, a trailing one does not, and ids count from 0", async () => {
  const factory = new IdentityDocumentFactory({ fieldname: "body" });
  expect(await collect(new InputStreamDocumentSequence(Buffer.from("a\0\0b\0"), { separator: 0, factory }))).toEqual([
    { id: "0", fields: { body: "a" } },
    { id: "1", fields: { body: "" } },
    { id: "2", fields: { body: "b" } },
  ]);
  expect(await texts(Buffer.from(""))).toEqual([]);
});

test("a string separator reads every line ending as LF, wherever the reads fall", async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom("a", "\r", "\n"), maxLength: 30 }), async (text) => {
      const expected = text.replace(/\r\n?/g, "\n").split("\n\n");
      if (expected.at(-1) === "") expected.pop();
      expect(await texts(bytewise(Buffer.from(text)), { separator: "\n\n" })).toEqual(expected);
    }),
  );
});

test("a byte separator is matched exactly", async () => {
  expect(await texts(Buffer.from("a\r\nb"), { separator: Uint8Array.of(0x0a) })).toEqual(["a\r", "b"]);
});

test.each([
  ["windows-1252", [0x80, 0x93, 0xa7, 0xe9], 0xa7, ["€“", "é"]],
  ["shift_jis", [0x83, 0x7c, 0x7c, 0x90, 0x85], "|", ["ポ", "水"]],
  ["utf-16le", [0x0a, 0x01, 0x0a, 0x00, 0x62, 0x00], 0x0a, ["Ċ", "b"]],
  ["windows-1252", [0xef, 0xbb, 0xbf, 0xc3, 0xa9], "\n", ["é"]],
])(
  "%s is decoded before it is cut, unless a byte-order mark overrides it",
  async (encoding, bytes, separator, want) => {
    expect(await texts(bytewise(Uint8Array.from(bytes)), { encoding, separator })).toEqual(want);
  },
);

test.each([
  ["utf-8", Buffer.from(`${"line\n".repeat(20_000)}\xff\n`, "latin1")],
  ["shift_jis", Buffer.from(`${"\x90\x85\x90\x85\n".repeat(20_000)}\x90\n`, "latin1")],
  ["utf-16le", Buffer.from(`${"line\n".repeat(20_000)}\udc00\n`, "utf16le")],
  ["utf-16le", Buffer.from(`${"line\n".repeat(20_000)}a`, "utf16le").subarray(0, -1)],
])("invalid %s is reported at its own line, not its record's", async (encoding, bytes) => {
  await expect(texts(bytes, { encoding, separator: "\f" })).rejects.toThrow(
    `input:20001: not valid ${encoding.toUpperCase()}`,
  );
});

test("a user's factory gets raw bytes, may skip records, and has no batches", async () => {
  const factory: DocumentFactory = {
    parse: ({ bytes }) => (bytes.length === 0 ? undefined : { fields: { bytes: [...bytes] } }),
  };
  const options = { factory, separator: 0, encoding: "binary", maxDocs: 2 };
  const sequence = new InputStreamDocumentSequence(Uint8Array.of(0xff, 0xfe, 0, 0, 1, 0, 2), options);
  expect(sequence.batches).toBeUndefined();
  expect(await collect(sequence)).toEqual([
    { id: "0", fields: { bytes: [0xff, 0xfe] } },
    { id: "2", fields: { bytes: [1] } },
  ]);
});

test("a subclass of a built-in factory counts as its user's own", () => {
  class Custom extends IdentityDocumentFactory {}
  expect(new InputStreamDocumentSequence(Buffer.from("a"), { factory: new Custom() }).batches).toBeUndefined();
});

test("maxDocs stops an endless input", async () => {
  function* endless(): Generator<Uint8Array> {
    for (;;) yield Buffer.from("a\n".repeat(1000));
  }
  expect(await texts(endless, { maxDocs: 3 })).toEqual(["a", "a", "a"]);
  expect(await texts(endless, { maxDocs: 0 })).toEqual([]);
});

test("a second pass is an error", async () => {
  const sequence = new InputStreamDocumentSequence(Buffer.from("a"));
  await collect(sequence);
  await expect(collect(sequence)).rejects.toMatchObject({ code: "SEQUENCE_CONSUMED" });
});

test("closing releases a source that was never read", async () => {
  const pipe = new PassThrough();
  await new InputStreamDocumentSequence(pipe).close();
  expect(pipe.destroyed).toBe(true);
});

test("leaving the batches ends a read that is waiting for a silent pipe, and gives no half record", async () => {
  const pipe = new PassThrough();
  pipe.write("half a reco");
  const batches = new InputStreamDocumentSequence(pipe).batches?.(100)[Symbol.asyncIterator]();
  const pending = batches?.next();
  await new Promise(setImmediate);
  await batches?.return?.();
  expect(await pending).toEqual({ done: true, value: undefined });
  expect(pipe.destroyed).toBe(true);
});

test.each([{ separator: "" }, { separator: 256 }, { encoding: "klingon" }, { maxDocs: -1 }])("%j is refused", (bad) => {
  expect(() => new InputStreamDocumentSequence(Buffer.from("a"), bad)).toThrow(
    expect.objectContaining({ code: "INVALID_ARGUMENT" }),
  );
});
