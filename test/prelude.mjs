// Runs one of the docs' samples, having made a global of each name that it uses and does not declare.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as millrace from "../packages/index/dist/index.js";

const code = readFileSync(process.argv[2], "utf8");
const assumes = (name) =>
  new RegExp(`(?<![\\w"'./@\`-])${name}\\b`).test(code) && !new RegExp(`const ${name}\\b`).test(code);

/** The thread that reads a shard waits for it, so the server is a process of its own. */
async function startShard(folder) {
  const { spawn } = await import("node:child_process");
  const main = new URL("../apps/cli/dist/main.js", import.meta.url).pathname;
  const server = spawn(process.execPath, [main, "serve", folder, "--shard", "--port", "0", "--threads", "1"]);
  process.on("exit", () => server.kill());
  for await (const line of server.stdout) return /http\S+/.exec(line)[0];
}

const GIVEN = {
  index: () => millrace.openIndex("idx"),
  writer: () => millrace.openWriter("idx"),
  typed: () => "public de",
  sequence: async () => (await import("../packages/docseq/dist/index.js")).openInputs(["crawl.jsonl"]),
  shardToken: () => "s3cret",
  shards: async () => {
    const parts = await millrace.partitionIndex("idx", "cluster", { by: "range", parts: 2 });
    return Promise.all(parts.map(async ({ folder }) => [await startShard(folder)]));
  },
  url: () => process.env.REDIS,
};

Object.assign(globalThis, millrace);
for (const [name, make] of Object.entries(GIVEN)) if (assumes(name)) globalThis[name] = await make();
await import(pathToFileURL(resolve(process.argv[2])));
process.exit();
