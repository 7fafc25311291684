import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { isMissing } from "../../packages/docseq/test/databases.js";
import { inEmptyFolder, write } from "../../packages/docseq/test/helpers.js";

const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));

inEmptyFolder();

test.skipIf(isMissing("PostgreSQL"))("--inputs indexes every document of each form", () => {
  write({ "corpus.jsonl": `${JSON.stringify({ id: "a", text: 'a "mill",\nand a race' })}\n` });
  const args = ["--inputs", "--scale", "0.0001", "--corpus", "corpus.jsonl", "--cache", "cache"];
  const { stdout } = spawnSync(process.execPath, [MAIN, ...args], { encoding: "utf8" });
  expect(stdout).toMatch(/PostgreSQL table +\| +\S+ \| +100 \|.*\n\| folder +\| +\S+ \| +10 \|/);
  expect(stdout).toContain("ok: every document is indexed");
});
