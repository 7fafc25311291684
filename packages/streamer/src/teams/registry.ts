import { invalidArgument } from "../arguments.js";
import type { Parallel } from "./task.js";
import { threads } from "./threads.js";

const FALLBACK_THREADS: number = 2;

let registered: Parallel | undefined;
/** Never closed: its idle workers do not keep the process alive. */
let fallback: Parallel | undefined;

/** Makes `parallel` the default of teams made from now on, and returns the one it replaces. `undefined` clears it. */
export function setDefaultParallel(parallel: Parallel | undefined): Parallel | undefined {
  if (parallel !== undefined && typeof parallel?.run !== "function") {
    throw invalidArgument(
      "setDefaultParallel takes serial(), threads(n), machines(url), another Parallel, or undefined",
    );
  }
  const previous = registered;
  registered = parallel;
  return previous;
}

/** Where a team with no `parallel` runs: what is registered, or else two threads that all such teams share. */
export function defaultParallel(): Parallel {
  if (registered !== undefined) return registered;
  fallback ??= threads(FALLBACK_THREADS);
  return fallback;
}
