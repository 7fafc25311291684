import { readFileSync } from "node:fs";
import { inBench } from "../paths.js";
import type { Command } from "../run.js";

export function nodeDriver(name: string, ...flags: string[]): Command {
  return [process.execPath, ...flags, inBench(`dist/drivers/${name}.js`)];
}

export function packageVersion(name: string): string {
  const manifest: { version: string } = JSON.parse(readFileSync(inBench(`node_modules/${name}/package.json`), "utf8"));
  return `${name} ${manifest.version}, Node ${process.versions.node}`;
}
