// The command's grammar. Each subcommand's code is loaded when it runs, so that a search starts quickly.
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import { oneLine } from "./text.js";

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number of at least ${least}.`);
  };
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", f: "\f", 0: "\0", "\\": "\\" };

function withEscapes(text: string): string {
  return text.replace(/\\([nrtf0\\])/g, (_, letter: string) => ESCAPES[letter]);
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  millrace ${line}`).join("\n")}`;
}

export function createProgram(): Command {
  const program = new Command("millrace")
    .description("Index a corpus of any size on disk, and search it.")
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(`millrace: ${oneLine(text.replace(/^error: /, ""))}\n`) });

  program
    .command("index")
    .description("build an index from files, folders or standard input")
    .argument("<input...>", "JSON Lines or text, gzipped or not; a folder of them; or - for standard input")
    .requiredOption("-o, --out <dir>", "the index's folder, which must be new or empty")
    .option("--append", "add to an index that exists; a known id is replaced")
    .addOption(new Option("--format <format>", "the inputs' format (default: detected)").choices(["jsonl", "text"]))
    .option("--separator <text>", 'cut text files into documents here, as with "\\n\\n"', withEscapes)
    .option("--encoding <label>", "of inputs with no byte-order mark (default: utf-8)")
    .option("--language <code>", "match words by their stems in this language, such as en")
    .option("--threads <n>", "how many threads build (default: one a core, up to 4)", wholeNumber(1))
    .option("--memory <MB>", "about how much memory to use (default: 256)", wholeNumber(1))
    .option("--no-store", "keep ids but not text: a smaller index, with no snippets")
    .addHelpText(
      "after",
      examples("index articles.jsonl --out idx --language en", 'index notes/ --out idx --separator "\\n\\n"'),
    )
    .action(async (inputs, options) => (await import("./commands/index.js")).index(inputs, options));

  program
    .command("search")
    .description("print the best matches of a query")
    .argument("<dir>", "the index's folder")
    .argument("<query...>", 'words, +required, -excluded, "a phrase", field:word, AND, OR, NOT')
    .option("--limit <n>", "how many hits to print (default: 10)", wholeNumber(0))
    .option("--offset <n>", "how many of the best to pass over", wholeNumber(0))
    .addOption(new Option("--syntax <syntax>", "how to read the query").choices(["simple", "interval", "words"]))
    .option("--scorer <spec>", 'bm25 (default), tfidf, or as in "bm25(k1=0.9,b=0.4)"')
    .option("--json", "print { total, hits }")
    .addHelpText("after", examples("search idx '+canal -panama'", `search idx '"public debt"' --json`))
    .action(async (dir, words, options) =>
      (await import("./commands/search.js")).search(dir, words.join(" "), options),
    );

  program
    .command("stats")
    .description("describe an index")
    .argument("<dir>", "the index's folder")
    .option("--json", "print the figures as JSON")
    .addHelpText("after", examples("stats idx"))
    .action(async (dir, options) => (await import("./commands/stats.js")).stats(dir, options));

  program
    .command("serve")
    .description("serve a search page and an HTTP API to this machine")
    .argument("<dir>", "the index's folder")
    .option("--port <n>", "0 takes any that is free (default: $PORT, or 3000)", wholeNumber(0))
    .addHelpText("after", examples("serve idx --port 8080"))
    .action(async (dir, options) => (await import("./commands/serve.js")).serve(dir, options));

  return program;
}
