import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { KINDS, Machine } from "./machine.js";

const machine = new Machine(inject("machine"));
const clone = machine.path("clone");

const PACKAGES = [
  { name: "millrace", kind: "git", tarball: join(clone, `millrace-${manifest.version}.tgz`) },
  ...["streamer", "docseq", "index", "demo", "cli"].map((name) => ({
    name: `@millrace/${name}`,
    kind: "tarballs",
    tarball: join(clone, `tarballs/millrace-${name}-${manifest.version}.tgz`),
  })),
];

const SHIPPED = /^dist\/.*\.(c?js|d\.c?ts|LICENSE)$|\/page\/[^/]+$/;

describe.each(PACKAGES)("$name", ({ name, kind, tarball }) => {
  test("has its licence, its README and its build, and nothing else", () => {
    const folder = machine.path(kind, "node_modules", name);
    const files = readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name).slice(folder.length + 1))
      .filter((file) => !file.startsWith("node_modules/"));
    expect(files.filter((file) => !SHIPPED.test(file)).sort()).toEqual(["LICENSE", "README.md", "package.json"]);
    expect(files.filter((file) => file.endsWith("/sample.js"))).toEqual([]);
  });

  test("passes publint", async () => {
    expect((await machine.run(clone, machine.tool("publint"), "run", tarball, "--strict")).stdout).toContain(
      "All good",
    );
  });

  // The command has nothing to import.
  test.skipIf(name === "@millrace/cli")("passes arethetypeswrong", async () => {
    expect((await machine.run(clone, machine.tool("attw"), tarball)).stdout).toContain("No problems found");
  });
});

test.each(KINDS)("an install from %s has no optional peer", (kind) => {
  const peers = Object.keys(manifest.peerDependencies);
  expect(peers.filter((name) => existsSync(machine.path(kind, "node_modules", name)))).toEqual([]);
});

test("an install from git has no way into the packages' plumbing", () => {
  const { resolve } = createRequire(machine.path("git/"));
  for (const name of ["millrace/internal", "millrace/streamer/internal", "millrace/dist/index/dist/internal.js"]) {
    expect(() => resolve(name)).toThrow('not defined by "exports"');
  }
});

test("installing and packing leave the clone clean", async () => {
  expect((await machine.run(clone, "git", "status", "--porcelain")).stdout).toBe("");
});
