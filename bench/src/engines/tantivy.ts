import { join } from "node:path";
import { inBench } from "../paths.js";
import { BOOLEAN_KINDS } from "../queries/query.js";
import { requireTool, run } from "../run.js";
import { type Driver, driverOf, type Engine } from "./engine.js";

function prepare(cache: string): Driver {
  requireTool("cargo", "install Rust 1.88 or later");
  const target = join(cache, "tantivy");
  run(["cargo", "build", "--release", "--locked", "--target-dir", target], {
    cwd: inBench("peers/tantivy"),
    env: { ...process.env, RUSTFLAGS: "-C target-cpu=native" },
  });
  return driverOf([join(target, "release", "tantivy-driver")]);
}

export const tantivy: Engine = { name: "tantivy", kinds: BOOLEAN_KINDS, prepare };
