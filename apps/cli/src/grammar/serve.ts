import type { Command } from "commander";
import { analyzerOption, examples, shardTimeoutOption, wholeNumber } from "./common.js";

export function addServe(program: Command): void {
  program
    .command("serve")
    .description("serve a search page and a read-only HTTP API")
    .argument("<dir>", "the folder of an index or a cluster; new commits are picked up")
    .option("--port <n>", "0 takes any that is free (default: $PORT, or 3000)", wholeNumber(0))
    .option("--host <address>", "0.0.0.0 lets other machines in (default: 127.0.0.1)")
    .option("--token <secret>", "the bearer token that the API asks for (default: $MILLRACE_TOKEN, or none)")
    .option("--threads <n>", "how many searches run at once (default: one a core, from 2 to 4)", wholeNumber(1))
    .option("--timeout <ms>", "how long a search may run (default: 5000)", wholeNumber(1))
    .addOption(analyzerOption())
    .option("--shard", "also answer a cluster's coordinators, which can then read all the index's files")
    .addOption(shardTimeoutOption("two fifths of --timeout"))
    .addHelpText(
      "after",
      examples("serve idx", "serve idx --port 8080 --timeout 1000", 'serve idx --host 0.0.0.0 --token "$(cat secret)"'),
    )
    .action(async (dir, options) => (await import("../commands/serve.js")).serve(dir, options));
}
