// Tries the features named on the command line, and prints what each gave or how it failed. No top-level await: it is
// also bundled as CommonJS.
import { writeFileSync } from "node:fs";
import { openInputs } from "@millrace/docseq";
import { openCollectionBuilder, openIndex, openWriter, startWorker } from "@millrace/index";
import { Seq, Stream, Team, threads } from "@millrace/streamer";

/** Over a megabyte, where threads start at half of one. */
const LINES = Array.from(
  { length: 20_000 },
  (_, id) => `{"id":"${id}","text":"the race carries water to wheel${id}"}\n`,
);

let threadsStarted = 0;
process.on("worker", () => threadsStarted++);

async function find(place, query) {
  const index = await openIndex(place);
  const ids = index.search(query).hits.map(({ id }) => id);
  await index.close();
  return ids;
}

async function indexAndFind(file, content, query, language = "en") {
  writeFileSync(file, content);
  const writer = await openWriter(`${file}.index`, { language, threads: 2 });
  try {
    await writer.addAll(await openInputs([file]));
    await writer.commit();
  } finally {
    await writer.close();
  }
  return find(`${file}.index`, query);
}

const FEATURES = {
  async large() {
    const before = threadsStarted;
    const ids = await indexAndFind("large.jsonl", LINES.join(""), "+carrying +wheel777");
    return { ids, usedThreads: threadsStarted > before };
  },
  norwegian: () => indexAndFind("no.txt", "hestene", "hest", "no"),
  markdown: () => indexAndFind("mill.md", "# Mill\n\nThe *wheels* turn.", "wheel"),
  csv: () => indexAndFind("mills.csv", 'id,text\na,"wheels, sails"\nb,stones\n', "wheel"),
  localTeam: () =>
    new Stream(new Seq({ to: 2 }), new Team((chunk) => chunk.length)).toArray().then((all) => all.length > 0),
  async threads() {
    const pool = threads(1);
    return pool.run({ module: "node:path", name: "basename" }, "/a/b").finally(() => pool.close());
  },
  async serve() {
    await indexAndFind("page.txt", "wheel", "wheel");
    const { serve } = await import("@millrace/demo");
    const server = await serve("page.txt.index", { port: 0 });
    const { status } = await fetch(server.url);
    await server.close();
    return status;
  },
  async shard() {
    return find(process.argv[2], "wheel");
  },
  async zip() {
    const builder = await openCollectionBuilder("kept", { format: "zip" });
    await builder.addDocument({ id: "a", fields: { text: "wheel" } });
    const collection = await builder.close();
    const { id } = await collection.document(0);
    await collection.close();
    return id;
  },
  oddCsv: () => indexAndFind("odd.csv", 'id,text\na,"big" wheels\nb,stones\n', "wheel"),
  nodeStream: async () => (await new Stream(new Seq({ to: 2 })).toNodeStream().toArray()).length > 0,
  worker: () => startWorker("redis://127.0.0.1:1"),
};

async function main() {
  const outcomes = {};
  for (const name of process.argv.slice(3)) {
    outcomes[name] = await FEATURES[name]().catch(({ message }) => message);
  }
  console.log(JSON.stringify(outcomes));
}

main();
