import { expect, test } from "vitest";
import { indexOf, refusal, write } from "../../test/support.js";
import { checkIndex, openCoordinator, openIndex, openWriter, partitionIndex, startWorker } from "../index.js";

test("whatever takes options names one that it lacks, before it does anything", async () => {
  const [index, directory] = [await indexOf(["water"]), await write([])];
  const writer = await openWriter(directory);
  for (const call of [
    (options) => index.search("water", options),
    (options) => index.count("water", options),
    (options) => index.iterator("water", options),
    (options) => index.highlight(0, "water", options),
    (options) => index.search("ice", { snippets: options }),
    (options) => index.search("ice", { facets: { text: options } }),
    (options) => index.complete("wa", options),
    (options) => writer.addAll([], options),
    (options) => writer.close(options),
    (options) => checkIndex(directory, options),
    (options) => openIndex(directory, options),
    (options) => openCoordinator({ parts: [directory] }, options),
    (options) => partitionIndex(directory, "", { by: "turn", parts: 2 }, options),
    (options) => startWorker("", options),
  ]) {
    const attempt = async (options) => call(options);
    await expect(attempt({ snippet: true })).rejects.toEqual(
      refusal("INVALID_ARGUMENT", 'has no option "snippet"; it has'),
    );
    await expect(attempt(10)).rejects.toEqual(refusal("INVALID_ARGUMENT", "must be an object"));
  }
  await writer.close();
});

test("an option of the wrong type is refused, and a text is shown as one", async () => {
  const [index, directory] = [await indexOf(["water"]), await write([])];
  for (const [options, message] of [
    [{ fuzzy: "false" }, 'fuzzy must be true or false, not "false"'],
    [{ total: 1 }, "total must be true or false, not 1"],
    [{ limit: "5" }, 'not "5"'],
    [{ fields: "text" }, "fields must be true, false or an array"],
  ]) {
    expect(() => index.search("water", options)).toThrow(refusal("INVALID_ARGUMENT", message));
  }
  await expect(openWriter(directory, { replace: "false" })).rejects.toEqual(refusal("INVALID_ARGUMENT", "replace"));
});

test("a page's token whose score is no text is refused", async () => {
  const index = await indexOf(["water"]);
  const after = Buffer.from('[3,10,0,{"toString":0},"0",[]]').toString("base64url");
  expect(() => index.search("water", { after })).toThrow(refusal("INVALID_ARGUMENT", "the next of an earlier page"));
});
