import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import sqlite from "node-sqlite3-wasm";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { onePagePdf } from "../../packages/docseq/test/pdf.js";
import { KINDS, Machine, OTHER_NODES, type Output } from "./machine.js";
import { serveShard } from "./shard.js";

const machine = new Machine(inject("machine"));

const COMMANDS = KINDS.map((kind) => ({ kind, script: machine.path(kind, "node_modules/.bin/millrace") }));
const NODES = [{ version: process.versions.node, node: process.execPath }].concat(
  OTHER_NODES.map((version) => ({ version, node: machine.node(version) })),
);

/** Over a megabyte, where threads start at half of one. */
const LARGE = Array.from(
  { length: 20_000 },
  (_, id) => `{"id":"${id}","text":"the race carries water to wheel${id}"}\n`,
);

function idsIn(json: string): string[] {
  return JSON.parse(json).hits.map(({ id }: { id: string }) => id);
}

test.each(OTHER_NODES)("the node package gave Node %s", async (version) => {
  expect((await machine.run(machine.path(), machine.node(version), "--version")).stdout).toBe(`v${version}\n`);
});

test.each(KINDS)("npx finds the command that was installed from %s", async (kind) => {
  const { stdout } = await machine.run(machine.path(kind), "npx", "--offline", "--no", "--", "millrace", "--version");
  expect(stdout).toBe(`${manifest.version}\n`);
});

test("a global install from the root's tarball has the command", async () => {
  const folder = machine.emptyFolder();
  const command = machine.path("global/bin/millrace");
  writeFileSync(join(folder, "a.md"), "The *wheel*");
  await machine.run(folder, command, "index", "a.md", "--out", "idx");
  expect(idsIn((await machine.run(folder, command, "search", "idx", "wheel", "--json")).stdout)).toEqual(["a.md"]);
});

test("a global install straight from git works, or else fails and says what to do", async () => {
  const prefix = machine.emptyFolder();
  const outcome = await machine
    .run(prefix, "npm", "install", "-g", "--prefix", prefix, `git+${pathToFileURL(machine.path("clone"))}`)
    .then(async () => (await machine.run(prefix, join(prefix, "bin/millrace"), "--help")).stdout, String);
  expect(outcome).toMatch(/^Usage: millrace|In a clone, run: npm pack/);
});

describe.each(COMMANDS)("the command from $kind", ({ script }) => {
  test.each(NODES)(
    "builds on threads, cuts a cluster, and serves and reads a shard, on Node $version",
    async ({ node }) => {
      const folder = machine.emptyFolder();
      const counter = machine.path("git/count-threads.cjs");
      const millrace = (...args: string[]): Promise<Output> =>
        machine.run(folder, node, "-r", counter, script, ...args);
      writeFileSync(join(folder, "large.jsonl"), LARGE.join(""));
      const built = await millrace("index", "large.jsonl", "--out", "idx", "--language", "en", "--threads", "2");
      expect(built.stderr).toContain("a thread started");
      expect(built.stderr).not.toContain("Warning");

      await millrace("partition", "idx", "--out", "cluster", "--parts", "2");
      const found = await millrace("search", "cluster", "+carrying +wheel777", "--json");
      expect(found.stderr).toBe("");
      expect(idsIn(found.stdout)).toEqual(["777"]);

      const { url, stop } = await serveShard(machine, [node, script], join(folder, "cluster/part-0"));
      onTestFinished(async () => void (await stop()));
      expect(await (await fetch(url)).text()).toContain("page.js");
      for (const file of ["page.js", "page.css", "logo.svg"]) expect((await fetch(url + file)).status).toBe(200);
      expect(idsIn(await (await fetch(`${url}api/search?q=wheel777`)).text())).toEqual(["777"]);

      // With one part on disk, the shard's files are fetched, by a thread.
      const file = join(folder, "cluster/millrace.cluster.json");
      const cluster = JSON.parse(readFileSync(file, "utf8"));
      writeFileSync(file, JSON.stringify({ ...cluster, parts: cluster.parts.with(0, url) }));
      const fetched = await millrace("search", "cluster", "wheel777", "--json");
      expect(fetched.stderr).toContain("a thread started");
      expect(idsIn(fetched.stdout)).toEqual(["777"]);
    },
  );

  test.each(NODES)("reads each input that needs a library, on Node $version", async ({ node }) => {
    const folder = machine.emptyFolder();
    const files = {
      "a.md": "---\ntitle: Yaml\n---\nThe *wheel*",
      "b.md": '+++\ntitle = "Toml"\n+++\nThe *wheel*',
      "c.html": "<title>Page</title><p>The <b>wheel</b>",
      "d.pdf": onePagePdf("Paper", "The wheel"),
      "e.eml": "From: a@example.com\nSubject: Mail\nContent-Transfer-Encoding: quoted-printable\n\nThe =77heel\n",
      "f.txt": Buffer.from("La roue, or wheel, tourne déjà près de la rivière.", "latin1"),
    };
    mkdirSync(join(folder, "in"));
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, "in", name), content);
    const database = new sqlite.Database(join(folder, "mills.db"));
    database.exec("CREATE TABLE mills (id TEXT, text TEXT); INSERT INTO mills VALUES ('row', 'The wheel')");
    database.close();

    await machine.run(folder, node, script, "index", "in", "--out", "idx");
    await machine.run(folder, node, script, "index", "mills.db", "--out", "idx", "--append");
    const { stdout } = await machine.run(folder, node, script, "search", "idx", "wheel", "--json");
    expect(idsIn(stdout).sort()).toEqual([...Object.keys(files).map((name) => `in/${name}`), "row"]);
  });

  // Each fails before it connects.
  test.each([
    ["npm install bullmq ioredis", ["worker", "--redis", "redis://127.0.0.1:1"]],
    ["npm install pg pg-cursor", ["index", "postgres://127.0.0.1:1/shop", "--out", "idx"]],
    ["npm install mysql2", ["index", "mysql://127.0.0.1:1/shop", "--out", "idx"]],
  ])("says to %s", async (advice, args) => {
    await expect(machine.run(machine.emptyFolder(), script, ...args)).rejects.toThrow(advice);
  });
});
