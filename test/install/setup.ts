// Installs the last commit in every way that docs/install.md gives, for the tests beside this file.
import { execFileSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TestProject } from "vitest/node";
import manifest from "../../package.json" with { type: "json" };
import { type Kind, Machine, OTHER_NODES } from "./machine.js";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const APP = join(CHECKOUT, "test/install/app");

/** Node, npm and git, and what the shell scripts of npm and pnpm call. */
const PROGRAMS = ["node", "npm", "npx", "git", "sh", "dirname", "sed", "uname"];

/** These are not the workspace's, since an install from git has to fetch all of those. */
const TOOLS = ["publint@0.3.25", "@arethetypeswrong/cli@0.18.5", "esbuild@0.28.2", "typescript@5.9.3"];

async function install(machine: Machine, name: string, ...packages: string[]): Promise<void> {
  mkdirSync(machine.path(name));
  writeFileSync(machine.path(name, "package.json"), "{}");
  await machine.run(machine.path(name), "npm", "install", ...packages);
}

/** The app is written for the tarballs. From git, the same modules have other names. */
async function installApp(machine: Machine, kind: Kind, packages: string[]): Promise<void> {
  await install(machine, kind, ...packages, "@types/node@20");
  for (const file of readdirSync(APP)) {
    const code = readFileSync(join(APP, file), "utf8");
    const renamed = kind === "git" ? code.replace(/@millrace(\/index)?/g, "millrace") : code;
    writeFileSync(machine.path(kind, file), renamed);
  }
}

async function installTools(machine: Machine): Promise<void> {
  await install(machine, "tools", ...TOOLS);
  for (const version of OTHER_NODES) await install(machine, `node-${version}`, `node@${version}`);
}

async function installMillrace(machine: Machine): Promise<void> {
  const clone = machine.path("clone");
  execFileSync("git", ["clone", "--quiet", CHECKOUT, clone]);
  await installApp(machine, "git", [`git+${pathToFileURL(clone)}`]);

  // A newcomer's first guess, which must leave the clone fit for what follows.
  await machine.run(clone, "npm", "install");
  await machine.run(clone, "npm", "run", "tarballs");
  const tarballs = readdirSync(join(clone, "tarballs")).map((file) => join(clone, "tarballs", file));
  await installApp(machine, "tarballs", tarballs);

  await machine.run(clone, "npm", "pack");
  await machine.run(
    clone,
    "npm",
    "install",
    "-g",
    "--prefix",
    machine.path("global"),
    `./millrace-${manifest.version}.tgz`,
  );
}

export default async function setup({ provide }: TestProject): Promise<() => void> {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "millrace-install-")));
  const remove = (): void => rmSync(root, { recursive: true, force: true });
  const machine = new Machine(root);
  for (const folder of ["home", "bin"]) mkdirSync(machine.path(folder));
  for (const name of PROGRAMS) {
    symlinkSync(execFileSync("which", [name], { encoding: "utf8" }).trim(), machine.path("bin", name));
  }
  for (const outcome of await Promise.allSettled([installMillrace(machine), installTools(machine)])) {
    if (outcome.status === "fulfilled") continue;
    remove();
    throw outcome.reason;
  }
  provide("machine", root);
  return remove;
}
