import { renameSync, rmSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { collect, inEmptyFolder, write } from "../../test/helpers.js";
import {
  ConcatenatedDocumentCollection,
  type DocumentCollection,
  FileSetDocumentCollection,
  loadCollection,
  SubsetDocumentCollection,
  saveCollection,
} from "../index.js";

inEmptyFolder();

const idsOf = async (collection: DocumentCollection) => (await collect(collection)).map(({ id }) => id);

test("a file set gives each file's document, metadata and bytes", async () => {
  const page = gzipSync("<title>Mill</title>Water");
  write({
    "a.html.gz": page,
    "b.txt": Buffer.from("\ufeffCafé\r\nnoir", "utf16le"),
    empty: "",
    "c.bin": Buffer.alloc(9),
  });
  const uris = ["u:a", "u:b", "u:empty", "u:c"];
  const files = new FileSetDocumentCollection(["a.html.gz", "b.txt", "empty", "c.bin"], { uris });
  expect(await files.document(0)).toMatchObject({
    id: "a.html.gz",
    fields: { title: "Mill", text: "Water", url: "u:a" },
  });
  expect((await files.document(1)).fields).toEqual({ text: "Café\nnoir", url: "u:b" });
  expect((await files.document(2)).id).toBe("empty");
  expect(await files.metadata(0)).toMatchObject({ title: "a.html.gz", uri: "u:a", mimetype: "text/html" });
  expect(await buffer(await files.stream(0))).toEqual(page);
  await expect(files.document(3)).rejects.toMatchObject({ code: "UNSUPPORTED_FORMAT" });
  for (const number of [-1, 4, 0.5]) await expect(files.document(number)).rejects.toThrow("the collection has 4");
  rmSync("b.txt");
  await expect(files.stream(1)).rejects.toMatchObject({ code: "INPUT_NOT_FOUND" });
  expect(() => new FileSetDocumentCollection(["a"], { uris })).toThrow("one entry for each");
});

test("concatenations and subsets are those of arrays", async () => {
  const names = ["a", "b", "c"];
  write(Object.fromEntries(names.map((name) => [name, name])));
  const lists = fc.array(fc.subarray(names), { maxLength: 50, size: "max" });
  await fc.assert(
    fc.asyncProperty(lists, fc.array(fc.nat()), async (members, picks) => {
      const all = members.flat();
      const whole = new ConcatenatedDocumentCollection(members.map((files) => new FileSetDocumentCollection(files)));
      const found = await Promise.all(all.map((_, number) => whole.document(number)));
      expect([found.map(({ id }) => id), await idsOf(whole)]).toEqual([all, all]);
      const numbers = all.length === 0 ? [] : picks.map((pick) => pick % all.length);
      expect(await idsOf(new SubsetDocumentCollection(whole, numbers))).toEqual(numbers.map((number) => all[number]));
      expect(await idsOf(new SubsetDocumentCollection(whole, { from: numbers[0] }))).toEqual(all.slice(numbers[0]));
      expect(() => new SubsetDocumentCollection(whole, [all.length])).toThrow("there is no document");
      expect(() => new SubsetDocumentCollection(whole, { to: all.length + 1 })).toThrow("there is no document");
    }),
    { numRuns: 8 },
  );
});

test("a saved collection opens after its folder is moved, with the ids that it had", async () => {
  write({ "here/a.txt": "one", "here/deep/b.txt": "two" });
  const files = new FileSetDocumentCollection(["here/a.txt", "here/deep/b.txt"]);
  const both = new ConcatenatedDocumentCollection([new SubsetDocumentCollection(files, { from: 1 }), files]);
  await saveCollection(both, "here/deep/saved.json");
  renameSync("here", "there");
  const documents = await collect(loadCollection("there/deep/saved.json"));
  expect(documents.map(({ id, fields }) => `${id} ${fields.text}`)).toEqual([
    "here/deep/b.txt two",
    "here/a.txt one",
    "here/deep/b.txt two",
  ]);
});

test("what cannot be loaded is refused", async () => {
  write({ a: "one", "other.json": "{}", "cut.json": '{"format":' });
  const factory = { parse: () => ({ id: "own", fields: {} }) };
  await saveCollection(new FileSetDocumentCollection(["a"], { factory }), "saved.json");
  await expect(loadCollection("saved.json")).rejects.toThrow("its own factory");
  expect(await idsOf(await loadCollection("saved.json", { factory }))).toEqual(["own"]);
  for (const path of ["other.json", "cut.json"])
    await expect(loadCollection(path)).rejects.toThrow("not a saved collection");
});
