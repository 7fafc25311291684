import { expect, test } from "vitest";
import { takersOfOptions } from "../../../test/takers.js";
import { collect } from "../test/helpers.js";
import * as docseq from "./index.js";

const BYTES = Buffer.from("mill");

/** By the name that its error gives it. */
const TAKERS = {
  ConcatenatedDocumentSequence: (options) => new docseq.ConcatenatedDocumentSequence([], options),
  FileSetDocumentCollection: (options) => new docseq.FileSetDocumentCollection([], options),
  InputStreamDocumentSequence: (options) => new docseq.InputStreamDocumentSequence(BYTES, options),
  loadCollection: (options) => docseq.loadCollection("", options),
  openInputs: (options) => docseq.openInputs([], options),
  recordOf: (options) => docseq.recordOf(BYTES, {}, options),
  "SqlDocumentCollection.open": (options) => docseq.SqlDocumentCollection.open("", options),
};

async function expectRefusal(call: () => unknown, message: string): Promise<void> {
  await expect(async () => call()).rejects.toMatchObject({
    name: "DocseqError",
    code: "INVALID_ARGUMENT",
    message: expect.stringContaining(message),
  });
}

test.each(Object.keys(TAKERS))("%s refuses an option that it does not have", async (name) => {
  await expectRefusal(() => TAKERS[name]({ misspelt: 1 }), `${name} has no option "misspelt"; it has `);
});

test("those are all that the report of the API shows to take options", () => {
  expect(Object.keys(TAKERS).sort()).toEqual(takersOfOptions("docseq"));
});

test("a range with a misspelt end is not taken for the whole collection", async () => {
  const files = new docseq.FileSetDocumentCollection(["a", "b"]);
  await expectRefusal(() => new docseq.SubsetDocumentCollection(files, { end: 1 }), 'no option "end"; it has from, to');
});

test.each([[{ id: "sku" }], [["id=sku"]], ["id=sku"]])("the JSON Lines factory refuses %j", async (properties) => {
  await expectRefusal(() => new docseq.JsonLinesDocumentFactory(properties), "takes no properties");
});

test("one string is not taken for a list", async () => {
  await expectRefusal(() => docseq.openInputs("notes"), "inputs must be an array of strings");
  await expectRefusal(() => new docseq.FileSetDocumentCollection("notes"), "files must be an array of strings");
  for (const name of ["fields", "asWritten", "exclude"]) {
    await expectRefusal(() => docseq.openInputs([], { [name]: "notes" }), `${name} must be an array of strings`);
  }
});

test("a batch of which only a part was passed on is refused", async () => {
  const [{ bytes, progress }] = await collect(new docseq.InputStreamDocumentSequence(BYTES).batches(100));
  await expectRefusal(() => [...docseq.readBatch({ bytes, progress })], "a batch must be passed on whole");
});
