import type { Variant } from "../drivers/millrace.js";
import { inBench } from "../paths.js";
import { KINDS } from "../queries/query.js";
import type { Command } from "../run.js";
import { BUILD_THREADS, type Driver, type Engine } from "./engine.js";
import { nodeDriver, packageVersion } from "./node.js";

export const MILLRACE_CLI: Command = [process.execPath, inBench("../apps/cli/dist/main.js")];
export const MILLRACE_DRIVER: Command = nodeDriver("millrace");

/** Builds with the `millrace` command, as a user would, and searches through the library. */
export function millraceDriver(flags: readonly string[] = ["--no-store"], variant: Variant = {}): Driver {
  return {
    version: packageVersion("@millrace/index"),
    index: (corpus, dir) => [...MILLRACE_CLI, "index", corpus, "--out", dir, "--threads", BUILD_THREADS, ...flags],
    query: (...args) => [...MILLRACE_DRIVER, "query", ...args, JSON.stringify(variant)],
  };
}

export const millrace: Engine = { name: "millrace", kinds: KINDS, prepare: () => millraceDriver() };
