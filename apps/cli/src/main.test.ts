import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { openWriter } from "@millrace/index";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";

const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const CORPUS = [
  { id: "a", title: "Mills", text: "The race carries water to the mill." },
  { id: 2, title: "Races", text: "A horse race, and another race." },
  { id: "c", title: "Rivers", text: "Water runs downhill." },
]
  .map((document) => `${JSON.stringify(document)}\n`)
  .join("");

let folder = "";
const at = (path) => join(folder, path);

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), "millrace-cli-"));
  fs.writeFileSync(at("corpus.jsonl"), CORPUS);
});
afterEach(() => fs.rmSync(folder, { recursive: true, force: true }));

const run = (args, input) => spawnSync(process.execPath, [MAIN, ...args], { cwd: folder, encoding: "utf8", input });
const start = (args) => spawn(process.execPath, [MAIN, ...args], { cwd: folder });
const idsOf = (...args: string[]): string[] =>
  JSON.parse(run(["search", "idx", ...args, "--json"]).stdout).hits.map(({ id }) => id);

/** Every file under the test's folder, with its contents. */
function everything() {
  const paths = fs.readdirSync(folder, { recursive: true }).sort();
  return paths.map((path) => [path, fs.statSync(at(path)).isFile() ? fs.readFileSync(at(path), "latin1") : null]);
}

test("index, search and stats work from a file", () => {
  const built = run(["index", "corpus.jsonl", "--out", "idx", "--language", "en"]);
  expect(built).toMatchObject({ status: 0, stdout: "", stderr: expect.stringContaining("Indexed 3 documents") });
  expect(JSON.parse(run(["search", "idx", "racing", "--limit", "1", "--json"]).stdout)).toMatchObject({
    total: 2,
    hits: [{ id: "2", fields: { title: "Races" } }],
  });
  expect(run(["search", "idx", "+water", "+run", "--scorer", "tfidf"]).stdout).toBe(
    " 1. c  Rivers  0.501\n    text: Water runs downhill.\n1 result\n",
  );
  expect(run(["search", "idx", "nothing"])).toMatchObject({ status: 0, stdout: "0 results\n" });
  expect(JSON.parse(run(["stats", "idx", "--json"]).stdout)).toMatchObject({ documents: 3, language: "en" });
  expect(run(["stats", "idx"]).stdout).toMatch(/^title +3 +3 +3 +3$/m);
});

test("search explains scores, reads intervals, and takes a query after --", () => {
  run(["index", "corpus.jsonl", "--out", "idx"]);
  const search = (...args: string[]): string => run(["search", "idx", ...args]).stdout;
  expect(search("water mill", "--explain")).toMatch(
    /^ 1\. a {2}Mills {2}([\d.]+)\n.*\n {4}\1 {2}.+\n {6}[\d.]+ {2}text:/,
  );
  const [hit] = JSON.parse(search("water mill", "--explain", "--json")).hits;
  expect(hit.explanation.value).toBeCloseTo(hit.score, 5);
  expect(search("(race < water)~3", "--syntax", "interval")).toMatch(/^ 1\. a .*\n1 result\n$/s);
  expect(search("--limit", "1", "--", "-horse race")).toMatch(/^ 1\. a .*\n1 result\n$/s);
  expect(search("--help")).toMatch(/bm25f \(default\).*--syntax interval.*--scorer best/s);
});

test("index gives fields the types of a schema", () => {
  const books = [9, 10, 200].map((year) => JSON.stringify({ id: year, year, "dc:title": "mill", note: "secret" }));
  const schema = "dc:title:text, year:integer,note:stored";
  expect(run(["index", "-", "--out", "idx", "--schema", schema], books.join("\n")).status).toBe(0);
  expect([idsOf("year:[9 .. 10]", "--syntax", "interval"), idsOf("mill"), idsOf("secret")]).toEqual([
    ["9", "10"],
    ["9", "10", "200"],
    [],
  ]);
});

test("index reads gzip on standard input, and appends", () => {
  expect(run(["index", "-", "--out", "idx", "--no-store"], gzipSync(CORPUS)).status).toBe(0);
  const appended = run(["index", "-", "--out", "idx", "--append"], '{"id":"a","text":"x"}\n{"id":"a","text":"sluice"}');
  expect(appended.stderr).toContain("1 document gave way to a later one with the same id");
  expect([idsOf("water"), idsOf("sluice")]).toEqual([["c"], ["a"]]);
});

test("what is appended from one pipe does not replace what came from another", () => {
  for (const text of ["first apple", "second apple", "third apple"])
    run(["index", "-", "--out", "idx", "--append"], text);
  expect(idsOf("apple")).toHaveLength(3);
});

test("index warns of replaced documents, of an empty input, and of a schema's field that nothing has", () => {
  const warningOf = (...args) => /^Warning: (.*)/m.exec(run(["index", ...args]).stderr)?.[1];
  fs.writeFileSync(at("empty.jsonl"), "\n");
  expect([
    warningOf("corpus.jsonl", "--out", "idx"),
    warningOf("corpus.jsonl", "--out", "idx", "--append"),
    warningOf("empty.jsonl", "--out", "none"),
    warningOf("corpus.jsonl", "--out", "typo", "--schema", "titel:text"),
  ]).toEqual([
    undefined,
    "3 documents already in the index gave way to one with the same id.",
    "the input has no documents.",
    `no document has text in the schema's field "titel".`,
  ]);
});

test("index cuts a folder of text files at a separator, and says what it skipped", () => {
  fs.mkdirSync(at("notes"));
  fs.writeFileSync(at("notes/one.txt"), "first part\n\nsecond part\n");
  fs.writeFileSync(at("notes/photo.png"), Buffer.from([0x89, 0x50, 0, 0, 0, 1]));
  expect(run(["index", "notes", "--out", "idx", "--separator", "\\n\\n"]).stderr).toContain("Skipped notes/photo.png");
  expect(idsOf("second")).toEqual(["notes/one.txt:2"]);
});

test("nothing in a document reaches the terminal as a control", () => {
  const hostile = "\u001b]0;x\u0007 \u009b2J \u202e word";
  run(["index", "-", "--out", "idx"], JSON.stringify({ id: hostile, title: hostile, [hostile]: hostile }));
  for (const args of [
    ["search", "idx", "word"],
    ["search", "idx", "word", "--json"],
    ["search", "idx", "word", "--explain"],
    ["stats", "idx"],
  ]) {
    const { stdout } = run(args);
    expect(stdout).toContain("word");
    expect(stdout.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  }
});

describe("a mistake gets one line and changes nothing:", () => {
  beforeEach(async () => {
    const writer = await openWriter(at("idx"), { threads: 1 });
    await writer.add({ id: "a", text: "water" });
    await writer.commit();
    await writer.close();
    fs.writeFileSync(at("bad.jsonl"), `${CORPUS}{"id": "d", "text": \n`);
    fs.mkdirSync(at("photos"));
    fs.writeFileSync(at("photos/cat.jpg"), "meow");
  });

  test.each([
    ["index missing.jsonl --out new", 1, /missing\.jsonl.*no such file/i],
    ["index bad.jsonl --out new/deep", 1, /bad\.jsonl:4: not valid JSON/],
    ["index bad.jsonl --out idx --append", 1, /bad\.jsonl:4: not valid JSON/],
    ["index corpus.jsonl --out idx", 1, /idx already holds an index/],
    ["index corpus.jsonl --out photos", 1, /photos is not empty and is not an index/],
    ["index corpus.jsonl --out corpus.jsonl", 1, /corpus\.jsonl: not a directory/],
    ["index corpus.jsonl --out corpus.jsonl/idx", 1, /corpus\.jsonl\/idx: not a directory/],
    ["search photos cat", 1, /photos is not an index: it has no millrace\.commit file/],
    ["stats nowhere", 1, /nowhere is not an index: there is no such folder/],
    ["serve corpus.jsonl", 1, /corpus\.jsonl is not an index: it is not a folder/],
    ["index corpus.jsonl", 2, /--out/],
    ["index corpus.jsonl --out new --language english", 2, /two-letter code/],
    ["index corpus.jsonl --out new --threads 0", 2, /--threads.*at least 1/],
    ["search idx water --scorer nope", 2, /scorer "nope"/],
    ["search idx (water< --syntax interval", 1, /column 8: expected/],
    ["search idx -horse race", 2, /unknown option '-horse'.*put -- after the options/],
    ["search idx -Venice race", 2, /put -- after the options/],
    ["index corpus.jsonl --out new --schema title", 2, /"title" must be name:type/],
    ["index corpus.jsonl --out new --schema year:int", 2, /one of the types auto, text, tokens/],
    ["index corpus.jsonl --out new --schema a:text+fast", 2, /"fast" must be one of keyword/],
    ["index corpus.jsonl --out new --append --replace", 2, /cannot be used with/],
    ["index corpus.jsonl --out new --schema a:text,a:date", 2, /names "a" twice/],
    ["search idx water --sort year,", 2, /--sort.*no item empty/],
    ["serch idx water", 2, /unknown command 'serch'.*search/],
  ])("%s", (command, status, message) => {
    const before = everything();
    const result = run(command.split(" "));
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(/^millrace: [^\n]+\n$/) });
    expect(result.stderr).toMatch(message);
    expect(everything()).toEqual(before);
  });

  test.skipIf(process.platform !== "linux")("an unwritable folder", () => {
    fs.mkdirSync(at("sealed"), { mode: 0o555 });
    const command = [process.execPath, MAIN, "index", "corpus.jsonl", "--out", "sealed"];
    // Root obeys a folder's permissions only once it has given up the right to override them.
    if (process.getuid() === 0) command.unshift("setpriv", "--bounding-set=-dac_override");
    expect(spawnSync(command[0], command.slice(1), { cwd: folder, encoding: "utf8" })).toMatchObject({
      status: 1,
      stderr: "millrace: cannot write to sealed: permission denied\n",
    });
    expect(fs.readdirSync(at("sealed"))).toEqual([]);
  });
});

test("a build that is killed leaves nothing in the way of the next", async () => {
  const child = start(["index", "-", "--out", "idx", "--format", "jsonl"]);
  child.stdin.write(CORPUS);
  await vi.waitFor(() => expect(fs.readdirSync(at("idx"))).toHaveLength(1), { timeout: 20_000 });
  expect(run(["index", "corpus.jsonl", "--out", "idx"]).stderr).toBe(
    `millrace: idx is being written by process ${child.pid}\n`,
  );
  child.kill("SIGKILL");
  await once(child, "exit");
  expect(run(["index", "corpus.jsonl", "--out", "idx"]).status).toBe(0);
  expect(fs.readdirSync(at("idx"))).toHaveLength(2);
});

test("serve prints its address, answers, refuses a port in use, and ends on SIGTERM", async () => {
  run(["index", "corpus.jsonl", "--out", "idx"]);
  const child = start(["serve", "idx", "--port", "0"]);
  try {
    const url = new URL(/http\S+/.exec((await once(child.stdout, "data"))[0])[0]);
    expect(await (await fetch(new URL("api/search?q=water&limit=1", url))).json()).toMatchObject({
      total: 2,
      hits: [{ id: "c" }],
    });
    expect(run(["serve", "idx", "--port", url.port])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("in use"),
    });
  } finally {
    child.kill("SIGTERM");
  }
  expect(await once(child, "exit")).toEqual([0, null]);
});
