import type { Command } from "commander";
import { analyzerOption, examples, wholeNumber } from "./common.js";
import { queueOption, REDIS_URL, writeErrorWithoutPassword } from "./servers.js";

export function addWorker(program: Command): void {
  program
    .command("worker")
    .configureOutput({ outputError: writeErrorWithoutPassword })
    .description("build for each millrace index --redis, on a machine that shares its files")
    .requiredOption("--redis <url>", REDIS_URL)
    .addOption(queueOption())
    .option("--threads <n>", "how many jobs run at once (default: one a core)", wholeNumber(1))
    .addOption(analyzerOption())
    .option("--lease <seconds>", "how long it may be silent before its jobs go to others (default: 15)", wholeNumber(1))
    .addHelpText(
      "after",
      examples("worker --redis redis://queue.example.com", "worker --redis redis://10.0.0.5:6380 --threads 8"),
    )
    .action(async (options) => (await import("../commands/worker.js")).worker(options));
}
