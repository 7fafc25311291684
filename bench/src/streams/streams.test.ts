import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { Results } from "../benchmark.js";
import { inBench } from "../paths.js";

test("it measures the stream runtime on two corpora, and checks that its readers agree", () => {
  const folder = mkdtempSync(join(tmpdir(), "millrace-streams-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "small"), "one line\n".repeat(10));
  writeFileSync(join(folder, "large"), "another line\n".repeat(100));
  const args = [inBench("dist/main.js"), ..."--streams --corpus large,small --cache cache --json out.json".split(" ")];
  const report = execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  expect(report).toMatch(/peak memory, large over small +\| +[\d.]+ \|/);
  expect(report).toContain("ok: two threads give the result of one on large");
  const { streams }: Results = JSON.parse(readFileSync(join(folder, "out.json"), "utf8"));
  expect(streams.map(({ readings }) => readings.RawInput.answer)).toEqual(["100", "10"]);
});
