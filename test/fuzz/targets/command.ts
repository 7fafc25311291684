// What the command reads itself: topics, judgments, synonyms and --schema.
import { deepEqual, ok } from "node:assert/strict";
import fc from "fast-check";
import { parseJudgments } from "../../../apps/cli/src/eval/judgments.js";
import { parseTopics } from "../../../apps/cli/src/eval/topics.js";
import { readLines } from "../../../apps/cli/src/lines.js";
import { parseSchema } from "../../../apps/cli/src/schema.js";
import { readSynonyms } from "../../../apps/cli/src/synonyms.js";
import { MemoryDirectory, openIndex, openWriter, type WriterOptions } from "../../../packages/index/src/index.js";
import { target, writeScratch } from "../harness.js";
import { inUtf8, type Language, mutated } from "../inputs.js";
import { growth, refusedOr } from "../oracles.js";

const FILES: Record<string, Language & { read(path: string): Promise<unknown> }> = {
  topics: {
    samples: [
      '{"_id": "1", "text": "water wheels"}\n{"id": 2, "text": "weirs"}\n',
      "<top>\n<num> Number: 051\n<title> Topic: mills &amp; weirs\n<desc> Description:\nAny.\n</top>\n<top><num>2<desc>x",
      '1\twater wheels\n"2"\t"a ""weir"""\n',
    ],
    tokens: ["<top>", "<num>", "<title>", "<desc>", "<", "</", "Number", "{", "}", "null", '"', "\t", " "],
    read: async (path) => parseTopics(await readLines(path, undefined)),
  },
  judgments: {
    samples: ["query-id\tcorpus-id\tscore\n1\ta b\t1\n1\tc\t0\n", "51 0 A-1 2\n51 0 A-2\t-1\n"],
    tokens: ["\t", " ", '"', '""', "1", "0x1", "1.0", "qid", "doc", "rel"],
    read: async (path) => parseJudgments(await readLines(path, undefined)),
  },
  synonyms: {
    samples: ['# rules\nweir, low dam\n"mill";"works"\ntv, telly => television\n'],
    tokens: ["=>", ",", ";", '"', '""', "#", "mill", "the", "!", " "],
    read: (path) => readSynonyms(path, undefined),
  },
};

const SCHEMA: Language = {
  samples: ["text:text+keyword+no-positions, n:integer, dc:day:date", "text:text+gamma+quantum=8+height=2,*:keyword"],
  tokens: ["text", "float", "+no-counts", "+golomb", "+unary", "+packed", "+quantum=", "+height=", "id", ..."+:,*019"],
};

/** Options that the command has read either are refused by the writer, or make an index that can be searched. */
async function checkOptions(options: WriterOptions): Promise<void> {
  const directory = new MemoryDirectory();
  const writer = await refusedOr(["INVALID_ARGUMENT"], () => openWriter(directory, options));
  if (writer instanceof Error) return;
  await refusedOr(["INVALID_DOCUMENT"], () => writer.add({ id: "a", text: "mill weir mill" }));
  await writer.commit();
  await writer.close();
  const index = await openIndex(directory);
  deepEqual(index.search("mill weir tv").hits, index.search("mill weir tv", { exhaustive: true }).hits);
  await index.close();
}

async function read(contents: string, name: string): Promise<unknown> {
  const path = writeScratch(name, contents);
  const found = await refusedOr(["MALFORMED_RECORD", "INVALID_ENCODING", "INVALID_ARGUMENT"], () =>
    FILES[name].read(path),
  );
  if (found instanceof Error) ok(found.message.startsWith(`${path}:`), `an error names no place: ${found.message}`);
  return found;
}

const cases = fc.oneof(
  fc.tuple(mutated(SCHEMA), fc.constant("schema")),
  ...Object.entries(FILES).map(([name, file]) => fc.tuple(mutated(file, inUtf8), fc.constant(name))),
);

export const command = target(cases, async ([text, name]) => {
  const found = await (name === "schema"
    ? refusedOr(["commander.invalidArgument"], () => parseSchema(text))
    : read(text, name));
  if (found instanceof Error) ok(!/\p{Cc}/u.test(found.message) || name === "schema", "an error holds a control");
  else if (name === "schema" || name === "synonyms") await checkOptions({ [name]: found });
  else if (name === "judgments") ok(!(found as Map<string, unknown>).has(""), "a query has no id");
});

export const commandGrowth = growth(FILES, read);
