import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { inEmptyFolder, write } from "../../packages/docseq/test/helpers.js";
import { lacksRedis } from "../../packages/streamer/test/redis.js";

const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));

inEmptyFolder();

test.skipIf(lacksRedis())("--distributed builds both ways, and finds that the indexes agree", () => {
  const word = (number: number) => `w${number.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[Number(digit)])}`;
  const text = (id: number) => Array.from({ length: 30 }, (_, at) => word((id * 31 + at * at) % 401)).join(" ");
  write({ "a.jsonl": Array.from({ length: 200 }, (_, id) => `{"id":"${id}","text":"${text(id)}"}\n`).join("") });
  const args = ["--distributed", "--rounds", "1", "--corpus", "a.jsonl", "--cache", "cache"];
  const { stdout, status } = spawnSync(process.execPath, [MAIN, ...args], { encoding: "utf8" });
  expect(stdout).toMatch(/The workers take \d+\.\d\d × the time.*ok: the workers' index has the local one's top 10/s);
  expect(status).toBe(0);
});
