// An index of two segments, with deletions, synonyms and a field of each kind.
import { MemoryDirectory, openIndex, openWriter } from "../../packages/index/src/index.js";

const WORDS = "the mill mills miller's wheel weir water race café e-mail 3.14 日本語 and 2024-03-01T10:15".split(" ");
const DOCUMENTS = 300;

/** The same words for the same number, the first of them most often. */
function textOf(number: number, length: number): string {
  return Array.from(
    { length },
    (_, at) => WORDS[((number * 31 + at * at * 7) % 97) % (1 + ((number + at) % WORDS.length))],
  ).join(" ");
}

export const directory = new MemoryDirectory();

const writer = await openWriter(directory, {
  language: "en",
  merge: false,
  synonyms: [["weir", "low dam"]],
  schema: {
    title: { type: "text", keyword: true },
    text: "text",
    bag: { type: "text", positions: false },
    coded: { type: "text", coding: "gamma" },
    ...{ n: "integer", x: "float", day: "date", tag: "keyword", open: "boolean" },
  },
});
for (let id = 0; id < DOCUMENTS; id++) {
  const texts = { title: textOf(id, 2), text: textOf(id + 1, id % 20), bag: textOf(id + 2, 3), coded: textOf(id, 3) };
  const values = { n: id % 7, x: id / 3, day: new Date(Date.UTC(2024, 0, id)), tag: textOf(id, 1), open: id % 2 === 0 };
  await writer.add({ id, ...texts, ...(id % 5 === 0 ? {} : values) });
  if (id === DOCUMENTS - 50) await writer.commit();
}
await writer.commit();
await writer.delete(3);
await writer.commit();
await writer.close();

export const index = await openIndex(directory);
