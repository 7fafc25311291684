import { type Command, Option } from "commander";
import { examples, names, wholeNumber } from "./common.js";

const STRATEGIES_HELP = `
Strategies:
  range      runs of documents, by --parts or --cuts
  turn       documents in turn, by --parts
  id         documents by a hash of their ids, by --parts
  term       stretches of the dictionary, by --parts or --cuts
  frequency  the terms of at least --threshold documents, and the rest`;

export function addPartition(program: Command): void {
  program
    .command("partition")
    .description("cut an index into parts that are searched as one, on one machine or several")
    .argument("<dir>", "the index's folder, which is left as it is")
    .requiredOption("-o, --out <dir>", "the cluster's folder, new or empty")
    .addOption(
      new Option("--by <strategy>", "see below").choices(["range", "turn", "id", "term", "frequency"]).default("range"),
    )
    .option("--parts <n>", "how many parts to make", wholeNumber(1))
    .option("--cuts <cut,...>", "where each part after the first starts: documents' numbers from 0, or terms", names)
    .option("--threshold <n>", "how many documents make a term frequent", wholeNumber(1))
    .option("--bloom", "give each part a Bloom filter, so that a search passes it over for terms that it lacks")
    .addHelpText("after", STRATEGIES_HELP)
    .addHelpText(
      "after",
      examples(
        "partition idx --out cluster --parts 4",
        "partition idx --out cluster --by term --cuts g,p",
        "partition idx --out cluster --by frequency --threshold 1000 --bloom",
      ),
    )
    .action(async (dir, options) => (await import("../commands/partition.js")).partition(dir, options));
}
