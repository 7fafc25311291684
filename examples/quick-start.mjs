// Builds an index and searches it. Give a folder's path in place of the MemoryDirectory to keep it on disk.
import { MemoryDirectory, openIndex, openWriter } from "@millrace/index";

const directory = new MemoryDirectory();
const writer = await openWriter(directory, { language: "en" });
await writer.add({ id: "wheel", title: "Water wheels", text: "The race carries water to the wheel." });
await writer.add({ id: "sails", title: "Windmills", text: "Sails turn a wheel where there is no water." });
await writer.add({ id: "flour", title: "Flour", text: "Two stones grind the grain." });
await writer.commit();
await writer.close();

const index = await openIndex(directory);
for (const { id, fields } of index.search("water wheel", { fields: true }).hits) console.log(`${id}: ${fields.title}`);
await index.close();
