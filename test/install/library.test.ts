import { copyFileSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { KINDS, Machine, OTHER_NODES } from "./machine.js";
import { type Served, serveShard } from "./shard.js";

const machine = new Machine(inject("machine"));

const NODES = [process.execPath, ...OTHER_NODES.map((version) => machine.node(version))];

/** What `app/features.mjs` gives with the packages installed. */
const INSTALLED = {
  large: { ids: ["777"], usedThreads: true },
  norwegian: ["no.txt"],
  markdown: ["mill.md"],
  csv: ["a"],
  localTeam: true,
  threads: "b",
  serve: 200,
  shard: ["remote.txt"],
  zip: "a",
  oddCsv: ["a"],
  nodeStream: true,
  worker: expect.stringContaining("npm install bullmq ioredis"),
};

const REFUSED = expect.stringContaining("mark Millrace as external");

const BUNDLED = {
  ...INSTALLED,
  large: { ids: ["777"], usedThreads: false },
  markdown: REFUSED,
  threads: REFUSED,
  serve: REFUSED,
  shard: REFUSED,
  zip: REFUSED,
  oddCsv: REFUSED,
  worker: REFUSED,
};

let shard: Served;

beforeAll(async () => {
  const folder = machine.emptyFolder();
  const command = machine.path("git/node_modules/.bin/millrace");
  writeFileSync(join(folder, "remote.txt"), "wheel");
  await machine.run(folder, command, "index", "remote.txt", "--out", "idx");
  shard = await serveShard(machine, [command], join(folder, "idx"));
});

afterAll(() => shard.stop());

async function expectFeatures(node: string, program: string, expected: object): Promise<void> {
  const { stdout, stderr } = await machine.run(
    machine.emptyFolder(),
    node,
    program,
    shard.url,
    ...Object.keys(expected),
  );
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual(expected);
}

describe.each(KINDS)("the library from %s", (kind) => {
  const app = machine.path(kind);

  test("works from ESM, on every Node", async () => {
    for (const node of NODES) await expectFeatures(node, join(app, "features.mjs"), INSTALLED);
  });

  test("is the same from CommonJS, with no warning, on every Node", async () => {
    for (const node of NODES)
      expect(await machine.run(app, node, "formats.cjs")).toEqual({ stdout: "a\n", stderr: "" });
  });

  test.each([
    ["node16", "node16", ["cts", "mts"]],
    ["nodenext", "nodenext", ["cts", "mts"]],
    ["commonjs", "node10", ["ts"]],
    ["esnext", "bundler", ["ts"]],
  ])("has types under module %s and resolution %s", async (module, moduleResolution, extensions) => {
    const folder = mkdtempSync(join(app, "typed-"));
    for (const extension of extensions)
      copyFileSync(join(app, "typed.ts"), join(folder, `as-${extension}.${extension}`));
    const checks = { strict: true, skipLibCheck: false, skipDefaultLibCheck: true, noEmit: true };
    const compilerOptions = {
      ...checks,
      module,
      moduleResolution,
      esModuleInterop: true,
      target: "es2022",
      lib: ["es2022"],
    };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    expect((await machine.run(folder, machine.tool("tsc"))).stdout).toBe("");
  });

  describe.each([
    ["esm", "mjs"],
    ["cjs", "cjs"],
  ])("bundled by esbuild as %s", (format, extension) => {
    async function bundle(folder: string, ...flags: string[]): Promise<string> {
      const file = join(folder, `app.${extension}`);
      const args = ["features.mjs", "--bundle", "--platform=node", `--format=${format}`, `--outfile=${file}`, ...flags];
      const { stderr } = await machine.run(app, machine.tool("esbuild"), ...args, "--log-level=warning");
      expect(stderr).toBe("");
      return file;
    }

    test("writes and searches with no node_modules, and says what it cannot do", async () => {
      // An app's own files must not be taken for the threads' modules.
      const dist = join(machine.emptyFolder(), "dist");
      mkdirSync(dist);
      for (const name of ["worker.js", "jobs.js", "fetcher.js"]) writeFileSync(join(dist, name), "throw 1");
      await expectFeatures(process.execPath, await bundle(dist), BUNDLED);
    });

    test("does as much when minified", async () => {
      const file = await bundle(machine.emptyFolder(), "--minify", "--keep-names");
      await expectFeatures(process.execPath, file, BUNDLED);
    });

    test("does everything when packages are external", async () => {
      await expectFeatures(process.execPath, await bundle(app, "--packages=external"), INSTALLED);
    });
  });
});
