import { type Command, Option } from "commander";
import { examples, SCORERS, wholeNumber, writeError } from "./common.js";

/** An excluded word looks like a short option. Taking it for a word would hide a mistaken option, such as `-n 5`. */
function writeSearchError(text: string, write: (text: string) => void): void {
  const advice = "; if it is part of the query, put -- after the options, as in: millrace search DIR -- -a b";
  writeError(/unknown option '-[^-]/.test(text) ? text.trim() + advice : text, write);
}

const INTERVAL_HELP = `
With --syntax interval:
  a b      both words         a | b       either word
  a < b    a, and later b     (a b)~5     both, within 5 words
  "a b"    a phrase           (a < b)~5   in order, within 5 words`;

export function addSearch(program: Command): void {
  program
    .command("search")
    .description("print the best matches of a query")
    .argument("<dir>", "the index's folder")
    .argument("<query...>", 'words, +required, -excluded, "a phrase", field:word, AND, OR, NOT')
    .option("--limit <n>", "how many hits to print (default: 10)", wholeNumber(0))
    .option("--offset <n>", "how many of the best to pass over", wholeNumber(0))
    .addOption(new Option("--syntax <syntax>", "how to read the query").choices(["simple", "interval", "words"]))
    .option("--scorer <spec>", SCORERS)
    .option("--explain", "show how each score adds up")
    .option("--json", "print { total, hits }")
    .configureOutput({ outputError: writeSearchError })
    .addHelpText("after", INTERVAL_HELP)
    .addHelpText(
      "after",
      examples(
        "search idx '+canal -panama'",
        `search idx '"public debt"' --json`,
        "search idx 'paying off the debt' --scorer best",
        "search idx '(public < debt)~5' --syntax interval",
        "search idx --limit 3 -- -panama canal",
      ),
    )
    .action(async (dir, words, options) =>
      (await import("../commands/search.js")).search(dir, words.join(" "), options),
    );
}
