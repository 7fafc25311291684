// A new user's machine, in a temporary folder: an empty home, no pnpm, and none of the checkout's modules in reach.
import { execFile } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

/** The two ways to install. Each is also the name of the app's folder that it was installed into. */
export const KINDS = ["git", "tarballs"] as const;
export type Kind = (typeof KINDS)[number];

/** The releases of Node that are tried besides the one that runs the tests. */
export const OTHER_NODES = ["22.23.3", "24.21.0"] as const;

/** How to reach the registry is all that is kept of the real environment. */
const NETWORK = /^(npm_config_(registry|cafile)|node_extra_ca_certs|ssl_cert_(file|dir)|(https?|no)_proxy)$/i;

export interface Output {
  readonly stdout: string;
  readonly stderr: string;
}

export class Machine {
  readonly #root: string;
  readonly env: NodeJS.ProcessEnv;

  constructor(root: string) {
    this.#root = root;
    this.env = {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => NETWORK.test(name))),
      HOME: this.path("home"),
      PATH: this.path("bin"),
      NO_COLOR: "1",
      // Every install builds the same commit, so only the first need compile it.
      TURBO_CACHE_DIR: this.path("turbo"),
      npm_config_audit: "false",
      npm_config_update_notifier: "false",
    };
  }

  path(...names: string[]): string {
    return join(this.#root, ...names);
  }

  /** A new folder, with no `node_modules` above it. */
  emptyFolder(): string {
    return mkdtempSync(this.path("work-"));
  }

  node(version: string): string {
    return this.path(`node-${version}/node_modules/node/bin/node`);
  }

  tool(name: string): string {
    return this.path("tools/node_modules/.bin", name);
  }

  /** Rejects unless the program succeeds, with all that it printed. */
  async run(cwd: string, program: string, ...args: string[]): Promise<Output> {
    try {
      return await promisify(execFile)(program, args, { cwd, env: this.env });
    } catch (error) {
      throw new Error(`${(error as Error).message}${(error as Output).stdout}`);
    }
  }
}

declare module "vitest" {
  interface ProvidedContext {
    machine: string;
  }
}
