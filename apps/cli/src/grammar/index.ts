import { type Command, Option } from "commander";
import { FIELD_TYPES, parseSchema } from "../schema.js";
import { ENCODING, examples, wholeNumber } from "./common.js";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", f: "\f", 0: "\0", "\\": "\\" };

function withEscapes(text: string): string {
  return text.replace(/\\([nrtf0\\])/g, (_, letter: string) => ESCAPES[letter]);
}

export function addIndex(program: Command): void {
  program
    .command("index")
    .description("build an index from files, folders or standard input")
    .argument("<input...>", "JSON Lines or text, gzipped or not; a folder of them; or - for standard input")
    .requiredOption("-o, --out <dir>", "the index's folder, which must be new or empty")
    .option("--append", "add to an index that exists; a known id is replaced")
    .addOption(new Option("--format <format>", "the inputs' format (default: detected)").choices(["jsonl", "text"]))
    .option("--separator <text>", 'cut text files into documents here, as with "\\n\\n"', withEscapes)
    .option("--encoding <label>", ENCODING)
    .option("--language <code>", "match words by their stems in this language, such as en")
    .option(
      "--schema <name:type,...>",
      `index only these fields; types: ${FIELD_TYPES.join(", ")} (default: every field, as text)`,
      parseSchema,
    )
    .option("--threads <n>", "how many threads build (default: one a core, up to 4)", wholeNumber(1))
    .option("--memory <MB>", "about how much memory to use (default: 256)", wholeNumber(1))
    .option("--no-store", "keep ids but not text: a smaller index, with no snippets")
    .addHelpText(
      "after",
      examples(
        "index articles.jsonl --out idx --language en",
        "index books.jsonl --out idx --schema title:text,year:integer",
        'index notes/ --out idx --separator "\\n\\n"',
      ),
    )
    .action(async (inputs, options) => (await import("../commands/index.js")).index(inputs, options));
}
