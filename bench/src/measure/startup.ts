import { MILLRACE_CLI } from "../engines/millrace.js";
import { type Command, run, secondsOf } from "../run.js";

/** Milliseconds of whole processes. */
export interface Startup {
  query: string;
  search: number;
  bareNode: number;
}

const RUNS = 10;

export function measureStartup(dir: string, query: string): Startup {
  // Either would lengthen both processes alike, and so flatter the ratio: Node reads the certificates as it starts.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
  const millis = (command: Command): number => 1000 * secondsOf(() => run(command, { env }));
  const best: Startup = { query, search: Infinity, bareNode: Infinity };
  // Taking turns exposes both to the same noise.
  for (let i = 0; i < RUNS; i++) {
    best.search = Math.min(best.search, millis([...MILLRACE_CLI, "search", dir, query]));
    best.bareNode = Math.min(best.bareNode, millis([process.execPath, "-e", "0"]));
  }
  return best;
}
