import * as fs from "node:fs";
import { buffer, json } from "node:stream/consumers";
import { type Document, SubsetDocumentCollection, saveCollection } from "@millrace/docseq";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ZipFile } from "yazl";
import { collect, inEmptyFolder } from "../../../docseq/test/helpers.js";
import {
  type CollectionBuilderOptions,
  MemoryDirectory,
  openCollection,
  openCollectionBuilder,
  openIndex,
  openWriter,
} from "../index.js";

inEmptyFolder();

const MILL = { id: "a", fields: { title: "The mill", text: "Water, at last!" } };

async function build(folder: string, documents: Document[], options: CollectionBuilderOptions) {
  const builder = await openCollectionBuilder(folder, options);
  await Promise.all(documents.map((document) => builder.addDocument(document)));
  return builder.close();
}

describe.each([
  ["compressed", "0.documents"],
  ["zip", "0.zip"],
] as const)("a %s collection", (format, firstFile) => {
  test("gives back any documents, in any batches, after it is moved", async () => {
    const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\ud800", "water ".repeat(9000)));
    const fields = fc.dictionary(fc.string(), fc.oneof(text, fc.jsonValue({ maxDepth: 2 })), { maxKeys: 4 });
    let run = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.record({ id: text, fields })),
        fc.constantFrom(0, 0.02, 16),
        async (given, batchMB) => {
          await (await build("here", given, { format, batchMB })).close();
          fs.renameSync("here", `there${++run}`);
          const collection = await openCollection(`there${run}`);
          const expected = JSON.parse(JSON.stringify(given));
          const backwards = await Promise.all(given.map((_, at) => collection.document(given.length - 1 - at)));
          for (const found of [await collect(collection), backwards.reverse()]) {
            expect(found.map(({ id, fields }) => ({ id, fields }))).toEqual(expected);
          }
          await collection.close();
        },
      ),
      { numRuns: 12 },
    );
  });

  test.each([
    [true, "«Water», at last!", "水車: it turns."],
    [false, "Water at last", "水車 it turns"],
  ])("with exact: %s is built from pairs and values", async (exact, fromPairs, fromText) => {
    const builder = await openCollectionBuilder("c", { format, exact });
    builder.startDocument("a", { title: "Mill", uri: "u:a" });
    builder.startTextField("text");
    for (const [word, nonWord] of [
      ["", "«"],
      ["Water", "», "],
      ["at", " "],
      ["last", "!"],
    ])
      builder.add(word, nonWord);
    expect(() => builder.nonTextField("n", 1)).toThrow("the builder is in a text field");
    builder.endTextField();
    builder.nonTextField("n", 2n ** 62n - 1n);
    builder.nonTextField("n", new Date(0));
    await builder.endDocument();
    await builder.endBatch();
    await expect(builder.addDocument({ id: "x", fields: { bad: globalThis } })).rejects.toThrow('the field "bad"');
    await builder.addDocument({ id: "b", fields: { text: ["水車: it turns."], day: "2024-03-31", price: "-1.50" } });
    const collection = await builder.close();
    const n = ["4611686018427387903", "1970-01-01T00:00:00.000Z"];
    expect(await json(await collection.stream(0))).toEqual({ id: "a", text: fromPairs, n });
    expect(await collection.metadata(0)).toEqual({ title: "Mill", uri: "u:a" });
    expect((await collection.document(1)).fields).toEqual({ text: [fromText], day: "2024-03-31", price: "-1.50" });
    expect(fs.readdirSync("c")).toEqual([firstFile, firstFile.replace("0", "1"), "collection.json"]);

    await saveCollection(new SubsetDocumentCollection(collection, [0]), "first.json");
    const directory = new MemoryDirectory();
    const writer = await openWriter(directory);
    await writer.addAll(await openCollection("first.json"));
    await writer.commit();
    await writer.close();
    const index = await openIndex(directory);
    expect([index.count('"water at last"'), index.count("turns")]).toEqual([1, 0]);
    await Promise.all([index.close(), collection.close()]);
  });

  test("that is damaged gives an error, and never other text", async () => {
    await (await build("c", [MILL], { format })).close();
    const path = `c/${firstFile}`;
    const whole = fs.readFileSync(path);
    for (let at = 0; at < whole.length; at++) {
      fs.writeFileSync(path, Buffer.from(whole).fill(whole[at] ^ 4, at, at + 1));
      const outcome = await collect(openCollection("c")).then(
        ([{ fields }]) => fields,
        ({ code }) => code,
      );
      expect([MILL.fields, "INDEX_DAMAGED", "UNSUPPORTED_VERSION"]).toContainEqual(outcome);
    }
    fs.rmSync(path);
    await expect(collect(openCollection("c"))).rejects.toMatchObject({ code: "FILE_SYSTEM" });
  });

  test("needs a folder of its own, and leaves nothing when it is given up", async () => {
    const builder = await openCollectionBuilder("c", { format, batchMB: 0 });
    await builder.addDocument(MILL);
    await expect(openCollectionBuilder("c")).rejects.toMatchObject({ code: "LOCKED" });
    await expect(openCollectionBuilder(".")).rejects.toMatchObject({ code: "FOLDER_NOT_EMPTY" });
    await builder.abort();
    expect(fs.readdirSync(".")).toEqual([]);
    await expect(builder.close()).rejects.toMatchObject({ code: "CLOSED" });
  });
});

test("a zip has each title as a comment, and may be packed again as ZIP64", async () => {
  await (await build("c", [MILL], { format: "zip" })).close();
  expect(fs.readFileSync("c/0.zip", "latin1")).toContain("0.jsonThe mill");
  const archive = new ZipFile();
  archive.addBuffer(Buffer.from(JSON.stringify(MILL)), "0.json", { forceZip64Format: true });
  archive.end({ forceZip64Format: true, comment: "" });
  fs.writeFileSync("c/0.zip", await buffer(archive.outputStream));
  expect(await collect(openCollection("c"))).toMatchObject([MILL]);
});
