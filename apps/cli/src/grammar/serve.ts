import type { Command } from "commander";
import { examples, wholeNumber } from "./common.js";

export function addServe(program: Command): void {
  program
    .command("serve")
    .description("serve a search page and an HTTP API to this machine")
    .argument("<dir>", "the index's folder")
    .option("--port <n>", "0 takes any that is free (default: $PORT, or 3000)", wholeNumber(0))
    .addHelpText("after", examples("serve idx --port 8080"))
    .action(async (dir, options) => (await import("../commands/serve.js")).serve(dir, options));
}
