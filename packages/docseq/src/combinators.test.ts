import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { collect } from "../test/helpers.js";
import {
  CompositeDocumentSequence,
  ConcatenatedDocumentSequence,
  type DocumentSequence,
  IdentityDocumentFactory,
  InputStreamDocumentSequence,
  JsonLinesDocumentFactory,
  type Notice,
  readBatch,
  SubsetDocumentSequence,
} from "./index.js";

const of = (text: string, fieldname = "text"): DocumentSequence =>
  new InputStreamDocumentSequence(Buffer.from(text), {
    separator: "→|",
    factory: new IdentityDocumentFactory({ fieldname }),
  });

const rowsOf = async (sequence: DocumentSequence) => (await collect(sequence)).map(({ id, fields }) => [id, fields]);

test("a concatenation reads its members in turn, once, and can renumber", async () => {
  const sequence = new ConcatenatedDocumentSequence([of("a→|b"), of(""), of("c")], { renumber: true });
  expect(await rowsOf(sequence)).toEqual(["a", "b", "c"].map((text, at) => [String(at), { text }]));
  expect([sequence.progress.bytes, sequence.batches]).toEqual([7, undefined]);
  await expect(collect(sequence)).rejects.toMatchObject({ code: "SEQUENCE_CONSUMED" });
});

test("a concatenation has batches, and each member hears of its own bad records", async () => {
  const heard: string[] = [];
  const member = (name: string): DocumentSequence =>
    new InputStreamDocumentSequence(Buffer.from(`{"id":"${name}"}\nbad`), {
      name,
      factory: new JsonLinesDocumentFactory(),
      onError: "skip",
      onNotice: ({ message }) => heard.push(`${name} ${message.slice(0, 3)}`),
    });
  const sequence = new ConcatenatedDocumentSequence([member("a"), member("b")]);
  const ids: string[] = [];
  for (const batch of await collect(sequence.batches?.(12) as never as AsyncIterable<never>)) {
    const notices: Notice[] = [];
    for (const { id } of readBatch(batch, (notice) => notices.push(notice))) ids.push(id);
    sequence.settle(notices);
  }
  expect([ids, heard]).toEqual([
    ["a", "b"],
    ["a a:2", "b b:2"],
  ]);
});

test("a subset keeps the sequence's order, and stops after its last document", async () => {
  function* endless(): Generator<Uint8Array> {
    for (;;) yield Buffer.from("a\nb\n".repeat(1000));
  }
  expect(await rowsOf(new SubsetDocumentSequence(new InputStreamDocumentSequence(endless), [3, 0, 3]))).toEqual([
    ["0", { text: "a" }],
    ["3", { text: "b" }],
  ]);
  expect(() => new SubsetDocumentSequence(of(""), [-1])).toThrow("must be a whole number");
});

test("a composite joins fields, and refuses members of different lengths", async () => {
  expect(await rowsOf(new CompositeDocumentSequence([of("a→|b"), of("c→|d", "title"), of("e→|f")]))).toEqual([
    ["0", { text: ["a", "e"], title: "c" }],
    ["1", { text: ["b", "f"], title: "d" }],
  ]);
  await expect(collect(new CompositeDocumentSequence([of("a→|b"), of("c")]))).rejects.toThrow(
    "sequence 2 of the composite has only 1",
  );
});

test("leaving a loop closes the members that were never reached", async () => {
  const pipe = new PassThrough();
  for await (const _ of new ConcatenatedDocumentSequence([of("a"), new InputStreamDocumentSequence(pipe)])) break;
  expect(pipe.destroyed).toBe(true);
});
