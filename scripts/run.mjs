// Installs the workspace, then runs the named `task:*` scripts in order. Needs only Node and npm: npm fetches the pinned pnpm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));

function pnpm(...args) {
  const { status, error } = spawnSync("npm", ["exec", "--yes", "--", packageManager, ...args], {
    cwd: root,
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" },
    shell: process.platform === "win32",
    stdio: "inherit",
  });
  if (error) console.error(`Cannot run npm: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

pnpm("install", "--frozen-lockfile", "--config.confirmModulesPurge=false");
for (const task of process.argv.slice(2)) pnpm("--silent", "run", `task:${task}`);
