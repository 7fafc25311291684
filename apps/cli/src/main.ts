#!/usr/bin/env node
import { CommanderError } from "commander";
import { withFlags } from "./flags.js";
import { createProgram } from "./program.js";
import { oneLine } from "./text.js";

const FAILURE = 1;
const WRONG_USAGE = 2;

/** A reader such as `head` that has had enough is no error. */
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  await createProgram().parseAsync();
} catch (error) {
  // An error with no code is a fault of ours, and keeps its stack.
  if (!(error instanceof Error && "code" in error)) throw error;
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else {
    process.stderr.write(`millrace: ${oneLine(withFlags(error.message))}\n`);
    process.exitCode = error.code === "INVALID_ARGUMENT" ? WRONG_USAGE : FAILURE;
  }
}
