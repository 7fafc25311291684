// Installs the workspace, then runs the named `task:*` scripts in order. Needs only Node and npm: npm fetches the pinned pnpm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));

/** npm hands its flags on to scripts. These say where and what the user's own install puts, and would misdirect ours. */
const USERS_FLAGS = /^(npm_config_(global|location|omit|include|production|only|dry_run|force)|node_env)$/i;
const inherited = Object.entries(process.env).filter(([name]) => !USERS_FLAGS.test(name));

function pnpm(...args) {
  const { status, error } = spawnSync("npm", ["exec", "--yes", "--", packageManager, ...args], {
    cwd: root,
    env: { ...Object.fromEntries(inherited), TURBO_TELEMETRY_DISABLED: "1" },
    shell: process.platform === "win32",
    stdio: "inherit",
  });
  if (error) console.error(`Cannot run npm: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

pnpm("install", "--frozen-lockfile", "--ignore-scripts", "--config.confirmModulesPurge=false");
for (const task of process.argv.slice(2)) pnpm("--silent", "run", `task:${task}`);
