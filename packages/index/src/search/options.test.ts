import { expect, test } from "vitest";
import { indexOf, refusal, write } from "../../test/support.js";
import { openCoordinator, openIndex, partitionIndex, startWorker } from "../index.js";

test("whatever takes options names one that it lacks, before it does anything", async () => {
  const [index, directory] = [await indexOf(["water"]), await write([])];
  for (const call of [
    (options) => index.search("water", options),
    (options) => index.count("water", options),
    (options) => index.iterator("water", options),
    (options) => index.highlight(0, "water", options),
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
});

test("a page's token whose score is no text is refused", async () => {
  const index = await indexOf(["water"]);
  const after = Buffer.from('[3,10,0,{"toString":0},"0",[]]').toString("base64url");
  expect(() => index.search("water", { after })).toThrow(refusal("INVALID_ARGUMENT", "the next of an earlier page"));
});
