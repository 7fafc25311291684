// A field of tags that runs beside the text, with a tag for each word.
import { MemoryDirectory, openIndex, openWriter } from "@millrace/index";

const directory = new MemoryDirectory();
const writer = await openWriter(directory, { schema: { text: "text", tag: "tokens" } });
await writer.add({ id: "building", text: "the old mill stands", tag: ["det", "adj", "noun", "verb"] });
await writer.add({ id: "work", text: "they mill the grain", tag: ["pron", "verb", "det", "noun"] });
await writer.commit();
await writer.close();

const index = await openIndex(directory);
// Alignment asks for a word and a tag in one place. A remap lets a tag stand for a word in a phrase.
for (const query of ["mill ^ tag:verb", '"(tag:adj {{tag -> text}}) mill"']) {
  for (const { id, intervals } of index.search(query, { syntax: "interval", intervals: true }).hits) {
    console.log(`${query} finds ${id} at ${JSON.stringify(intervals.text)}`);
  }
}
await index.close();
