import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { fileURLToPath } from "node:url";
import { openIndex } from "@millrace/index";
import { expect, onTestFinished, test } from "vitest";
import { createDatabase, isMissing, runSqlite } from "../../../packages/docseq/test/databases.js";
import { inEmptyFolder } from "../../../packages/docseq/test/helpers.js";

const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));

const BOOKS = `CREATE TABLE books (id BIGINT PRIMARY KEY, name TEXT, printed DATE);
  INSERT INTO books VALUES (9007199254740993, 'The weir', '1860-04-04'), (2, 'The mill', '1990-01-01')`;

inEmptyFolder();

function build(...args: string[]) {
  return spawnSync(process.execPath, [MAIN, "index", "--out", "idx", ...args], { encoding: "utf8" });
}

async function found(query: string): Promise<string[]> {
  const index = await openIndex("idx");
  const { hits } = index.search(query);
  await index.close();
  return hits.map(({ id }) => id).sort();
}

for (const kind of ["SQLite", "PostgreSQL", "MariaDB"] as const) {
  test.skipIf(isMissing(kind))(`a query on ${kind} is indexed`, async () => {
    const database = await createDatabase(kind);
    onTestFinished(() => database.drop());
    await database.run(BOOKS);
    const { stderr, status } = build(database.address, "--sql", "SELECT id, name AS title, printed FROM books");
    expect([status, stderr]).toEqual([0, expect.stringContaining("Indexed 2 documents")]);
    expect(await found("+title:the +printed:<1900-01-01")).toEqual(["9007199254740993"]);
  });
}

test("a SQLite file with one table needs no flag, and with more says what to type", async () => {
  runSqlite("shop", BOOKS);
  fs.writeFileSync("a.txt", "a mill");
  expect(build("shop", "a.txt").status).toBe(0);
  expect(await found("mill")).toEqual(["2", "a.txt"]);
  runSqlite("shop", "CREATE TABLE notes (body)");
  expect(build("shop", "--replace").stderr).toContain(
    "shop: it has books, notes; set --table to one of them, or --sql to",
  );
  expect(build("shop", "--replace", "--table", "books", "--where", "id > 2").status).toBe(0);
  expect(await found("the")).toEqual(["9007199254740993"]);
  expect(build("a.txt", "--replace", "--table", "books").status).toBe(2);
});

test("a URL that cannot be read is not shown", () => {
  const { status, stderr } = build("postgres://ann:open/sesame@host.invalid/db");
  expect([status, stderr]).toEqual([2, expect.stringContaining("no database URL")]);
  expect(stderr).not.toContain("sesame");
  expect(build("a", "--url=postgres://ann:sesame@host.invalid").stderr).toContain("'--url=postgres://…@host.invalid'");
});
