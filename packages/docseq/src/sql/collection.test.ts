import * as fs from "node:fs";
import { text } from "node:stream/consumers";
import { inspect } from "node:util";
import sqlite from "node-sqlite3-wasm";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { createDatabase, isMissing, type Kind, runSqlite, type TestDatabase } from "../../test/databases.js";
import { collect, inEmptyFolder } from "../../test/helpers.js";
import {
  HtmlDocumentFactory,
  loadCollection,
  readBatch,
  SqlDocumentCollection,
  type SqlOptions,
  saveCollection,
} from "../index.js";

const KINDS: Kind[] = ["SQLite", "PostgreSQL", "MariaDB"];

inEmptyFolder();
beforeEach(() => void vi.stubEnv("TZ", "Pacific/Kiritimati"));
afterEach(() => void vi.unstubAllEnvs());

if (KINDS.some(isMissing)) {
  process.stderr.write("Skipping the tests on PostgreSQL and MariaDB. `.ci/with-databases npm test` runs them.\n");
}

async function open(address: string, options?: SqlOptions): Promise<SqlDocumentCollection> {
  const collection = await SqlDocumentCollection.open(address, options);
  onTestFinished(() => collection.close());
  return collection;
}

const rowsOf = async (collection: AsyncIterable<{ id: string; fields: object }>) =>
  (await collect(collection)).map(({ id, fields }) => ({ id, ...fields }));

const failureOf = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

const BOOKS = `CREATE TABLE books (id BIGINT PRIMARY KEY, title TEXT, body TEXT);
  INSERT INTO books VALUES (9007199254740993, 'Weir', 'it''s 水 🌊'), (9007199254740992, 'Race', NULL), (-5, 'Mill', 'wheel')`;

/** Enough to fill every buffer between a cursor and its reader. */
const MANY = `CREATE TABLE many (id INT PRIMARY KEY, body TEXT);
  INSERT INTO many WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 99)
  SELECT a.i * 100 + b.i, '${"water ".repeat(300)}' FROM n a, n b`;

const TYPED: Record<Kind, [columns: string, values: string, extra: object]> = {
  SQLite: [
    "moment DATETIME, doc JSON, bytes BLOB, nul TEXT",
    "'2024-03-31 14:30:00+00:00', $JSON, x'00ff', 'a' || char(0) || 'b'",
    { price: 19.9, nul: "a\0b" },
  ],
  PostgreSQL: [
    "moment TIMESTAMPTZ, doc JSON, bytes BYTEA, tags TEXT[], grid BIGINT[], never DATE, nan FLOAT8, exact NUMERIC",
    `'2024-03-31 16:30:00+02', $JSON, '\\x00ff', ARRAY['a,"b', NULL], '{{1},{9007199254740993}}', 'infinity', 'NaN', 0.12345678901234567890`,
    {
      tags: ['a,"b', null],
      grid: [[1], ["9007199254740993"]],
      never: "infinity",
      nan: "NaN",
      exact: "0.12345678901234567890",
    },
  ],
  MariaDB: [
    "moment TIMESTAMP NULL, doc JSON, bytes BLOB, bit BIT(1), bits BIT(12), zero DATE, most BIGINT UNSIGNED, single FLOAT",
    "'2024-03-31 20:15:00', $JSON, x'00ff', 1, 258, '0000-00-00', 18446744073709551615, 0.1",
    { bit: true, bits: 258, zero: null, most: "18446744073709551615", single: 0.1 },
  ],
};

for (const kind of KINDS) {
  describe.skipIf(isMissing(kind))(kind, () => {
    let database: TestDatabase;
    const placeholder = (number: number) => (kind === "PostgreSQL" ? `$${number}` : "?");
    const filled = async (sql: string, options?: SqlOptions) => {
      await database.run(sql);
      return open(database.address, options);
    };
    beforeEach(async ({ onTestFinished }) => {
      database = await createDatabase(kind);
      // This runs after the collections are closed, and PostgreSQL refuses it if a connection is left.
      onTestFinished(() => database.drop());
    });

    test("a table is read by number, by id, in loops and in batches", async () => {
      const books = await filled(BOOKS);
      const expected = [
        { id: "-5", title: "Mill", body: "wheel" },
        { id: "9007199254740992", title: "Race", body: null },
        { id: "9007199254740993", title: "Weir", body: "it's 水 🌊" },
      ];
      expect(await Promise.all([rowsOf(books), rowsOf(books)])).toEqual([expected, expected]);
      expect(await Promise.all([0, 1, 2].map((number) => books.document(number)))).toMatchObject(
        (await collect(books)).map(({ id, fields, origin }) => ({ id, fields, origin })),
      );
      const batches = await collect(books.batches(64));
      expect(batches.flatMap((batch) => [...readBatch(batch)].map(({ id, fields }) => ({ id, ...fields })))).toEqual(
        expected,
      );
      expect([books.size, books.id2doc(9007199254740993n), books.id2doc(7), books.doc2id(0)]).toEqual([3, 2, -1, "-5"]);
      expect(await books.metadata(2)).toMatchObject({ title: "Weir", mimetype: "application/json" });
      const copy = books.copy();
      await books.close();
      expect(JSON.parse(await text(await copy.stream(2)))).toEqual(expected[2]);
      await copy.close();
      await expect(books.document(0)).rejects.toMatchObject({ code: "CLOSED" });
    });

    test("values keep their meaning in any time zone", async () => {
      const [columns, values, extra] = TYPED[kind];
      const local = kind === "PostgreSQL" ? "TIMESTAMP(6)" : "DATETIME(6)";
      const typed = await filled(`CREATE TABLE t (id INT, big BIGINT, price DECIMAL(10,2), ratio DOUBLE PRECISION,
          ok BOOLEAN, born DATE, seen ${local}, absent INT, ${columns});
        INSERT INTO t VALUES (1, -9223372036854775807, 19.90, 1e20, FALSE, '1969-12-31', '2024-03-31 00:30:00.123456', NULL,
          ${values.replace("$JSON", `'{"a":\n[9007199254740993, true]}'`)})`);
      const fields = {
        big: "-9223372036854775807",
        price: "19.90",
        ratio: 1e20,
        ok: false,
        born: "1969-12-31",
        seen: "2024-03-31T00:30:00.123456",
        absent: null,
        moment: "2024-03-31T14:30:00Z",
        doc: { a: ["9007199254740993", true] },
        bytes: "00ff",
        ...extra,
      };
      expect(await rowsOf(typed)).toEqual([{ id: "1", ...fields }]);
      expect((await typed.document(0)).fields).toEqual(fields);
    });

    test("ids may be text or bytes, and are bound", async () => {
      const [type, bytes] =
        kind === "PostgreSQL" ? ["BYTEA", "'\\x00ff'"] : [kind === "SQLite" ? "BLOB" : "BINARY(2)", "x'00ff'"];
      const bySku = await filled(`CREATE TABLE t (name TEXT, sku VARCHAR(40) PRIMARY KEY, id2 ${type});
        INSERT INTO t VALUES ('a', '007', ${bytes}), ('b', '7', NULL), ('c', 'x'' OR ''1''=''1', NULL)`);
      for (const [id, name] of [
        ["007", "a"],
        ["7", "b"],
        ["x' OR '1'='1", "c"],
      ]) {
        expect(await bySku.document(bySku.id2doc(id))).toMatchObject({ id, fields: { name, sku: id } });
      }
      const byBytes = await open(database.address, { id: "id2", where: "id2 IS NOT NULL" });
      expect(await byBytes.document(0)).toMatchObject({ id: "00ff", fields: { name: "a" } });
    });

    test("a query takes an id specifier, a condition and bound values, and is saved with them", async () => {
      const joined = await filled(BOOKS, {
        sql: `SELECT a.title AS "Short Name", a.id, '?' AS mark, a.body FROM books a JOIN books b ON a.id = b.id
          WHERE a.id <> ${placeholder(1)}; -- the end`,
        id: "a.ID",
        title: "short name",
        fields: ["mark"],
        where: `body = ${placeholder(2)} OR body = 'wheel' -- either`,
        values: [-5n, "it's 水 🌊"],
      });
      await saveCollection(joined, "saved.json");
      await database.run("INSERT INTO books VALUES (1, 'Late', 'wheel')");
      const password = /:([^:@]+)@/.exec(database.address)?.[1];
      const loaded = await loadCollection("saved.json", { password });
      expect(await rowsOf(loaded)).toEqual([{ id: "9007199254740993", title: "Weir", mark: "?" }]);
      expect((await joined.document(0)).fields).toEqual({ title: "Weir", mark: "?" });
    });

    test("later rows are passed over, and a deleted one is an error", async () => {
      const books = await filled(BOOKS);
      const notices: string[] = [];
      const lenient = await open(database.address, {
        onError: "skip",
        onNotice: ({ message }) => notices.push(message),
      });
      await database.run("INSERT INTO books VALUES (-9, 'a', ''), (0, 'b', ''), (9007199254740999, 'c', '')");
      expect(await rowsOf(books)).toMatchObject([{ title: "Mill" }, { title: "Race" }, { title: "Weir" }]);
      await database.run("DELETE FROM books WHERE title IN ('Mill', 'Weir')");
      const missing = { code: "DOCUMENT_MISSING", message: expect.stringContaining('"-5" has been deleted') };
      await expect(books.document(0)).rejects.toMatchObject(missing);
      await expect(collect(books)).rejects.toMatchObject(missing);
      await expect(books.document(2)).rejects.toMatchObject({ code: "DOCUMENT_MISSING" });
      expect([await rowsOf(lenient), notices.length]).toMatchObject([[{ title: "Race" }], 2]);
    });

    test("a loop sees one moment, and can be left or closed", async () => {
      const many = await filled(MANY);
      for await (const _ of many) break;
      const closing = many.copy();
      let count = 0;
      for await (const _ of closing) if (++count === 2) await closing.close();
      expect(count).toBe(2);
      const loop = async () => {
        for await (const _ of many) if (count++ === 2) await database.run("DELETE FROM many WHERE id = 9999");
        return count - 2;
      };
      if (kind === "SQLite") await expect(loop()).rejects.toThrow("another program wrote to it");
      else expect(await loop()).toBe(10_000);
    });

    test("a query that cannot give documents says why, and cannot write", async () => {
      await database.run(`${BOOKS}; CREATE TABLE other (x INT)`);
      const faults: [SqlOptions, RegExp][] = [
        [{}, /it has books, other; set the table option/],
        [{ table: "books; DROP TABLE books" }, /no table .* it has books, other/],
        [{ table: "BOOKS", id: "sku" }, /no column "sku": it has id, title, body/],
        [{ table: "books", id: "body" }, /a row has no value in "body"/],
        [{ sql: "SELECT 1 AS id FROM books" }, /more than one row has "1"/],
        [{ sql: "SELECT id, id FROM books" }, /two columns are called "id"|Duplicate column/],
        [{ sql: "SELECT nothing_such FROM books" }, /nothing_such/],
        [{ sql: "DELETE FROM books" }, /syntax/],
      ];
      for (const [options, message] of faults) await expect(open(database.address, options)).rejects.toThrow(message);
      const sql = "SELECT 1 AS id) AS a; COMMIT; DELETE FROM books; SELECT * FROM (SELECT 1 AS id";
      await open(database.address, { sql }).catch(() => {});
      expect((await open(database.address, { table: "books" })).size).toBe(3);
    });

    if (kind === "SQLite") return;

    test("a lost connection is an error", async () => {
      const many = await filled(MANY);
      const cut = async () => {
        if (kind === "PostgreSQL") {
          return database.run(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
            WHERE datname = current_database() AND pid <> pg_backend_pid()`);
        }
        const sql = "SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND info LIKE 'SELECT doc%'";
        for (const { id } of (await database.run(sql)) as { id: number }[]) await database.run(`KILL ${id}`);
      };
      const loop = async () => {
        for await (const { id } of many) if (id === "0") await cut();
      };
      await expect(loop()).rejects.toMatchObject({ code: "DATABASE" });
    });

    test("the password is in nothing that is shown or saved", async () => {
      const books = await filled(BOOKS);
      const url = new URL(database.address);
      const { password } = url;
      await saveCollection(books, "saved.json");
      const shown = [
        books,
        await books.metadata(0),
        await books.document(0),
        fs.readFileSync("saved.json", "utf8"),
        await failureOf(open(database.address, { sql: `SELECT \`${password}\`, "${password}" FROM books` })),
        await failureOf(open(database.address.replace(password, `${password}x`))),
        await failureOf(loadCollection("saved.json")),
      ];
      url.password = "";
      await saveCollection(await open(`${url}?password=${password}`), "saved.json");
      shown.push(fs.readFileSync("saved.json", "utf8"));
      expect(inspect(shown, { depth: null, showHidden: true })).not.toContain(password);
      vi.stubEnv(kind === "PostgreSQL" ? "PGPASSWORD" : "MYSQL_PWD", password);
      expect(await collect(loadCollection("saved.json"))).toHaveLength(3);
    });
  });
}

test.each([
  "postgres://ann:sesame/x@host.invalid/db",
  "postgres://ann:12/sesame@host.invalid/db",
  "mysql://ann:12#sesame@host.invalid/db",
  "mysql://ann:12?sesame@host.invalid/db",
  "postgres://ann:sesame",
  "postgres:/ann:sesame@host.invalid",
  "postgres//ann:sesame@host.invalid",
  "jdbc:postgresql://host.invalid/db?password=sesame",
  "mssql://ann:sesame@host.invalid/db",
  "host=host.invalid password=sesame",
  "ann:sesame@tcp(host.invalid)/db",
])("%s is refused without being shown", async (address) => {
  const error = await failureOf(open(address));
  expect(error.code).toBe("INVALID_ARGUMENT");
  expect(inspect(error)).not.toContain("sesame");
});

describe("a SQLite file", () => {
  test("is read with its log, while that is in use, and is left as it was", async () => {
    const writer = new sqlite.Database("a.db");
    writer.exec(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; ${MANY}; DELETE FROM many WHERE id < 10`);
    const state = () => fs.readdirSync(".").map((name) => [name, fs.statSync(name).mtimeMs]);
    const before = state();
    const many = await open("a.db");
    expect((await many.document(0)).id).toBe("10");
    expect(state()).toEqual(before);
    let count = 0;
    for await (const _ of many) if (count++ === 0) writer.exec("DELETE FROM many WHERE id > 10; PRAGMA wal_checkpoint");
    expect(count).toBe(9990);
    writer.close();
    expect((await open("a.db")).size).toBe(1);
    expect(fs.readdirSync(".")).toEqual(["a.db"]);
  });

  test("is not read in the middle of a commit", async () => {
    const writer = new sqlite.Database("a.db");
    writer.exec(`${BOOKS}; PRAGMA cache_size = 2; BEGIN; ${MANY}`);
    await expect(open("a.db")).rejects.toThrow("stopped halfway");
    writer.close();
  });

  test("may have no key, and be moved with its saved collection", async () => {
    fs.mkdirSync("here");
    runSqlite("here/a.db", "CREATE TABLE t (body); INSERT INTO t VALUES ('水'), ('水')");
    await saveCollection(await open("here/a.db"), "here/saved.json");
    fs.renameSync("here", "there");
    expect(await rowsOf(await loadCollection("there/saved.json"))).toEqual([
      { id: "1", body: "水" },
      { id: "2", body: "水" },
    ]);
  });

  test("with bad text, in UTF-16, or that is none, is refused", async () => {
    runSqlite("a.db", "CREATE TABLE t (body); INSERT INTO t VALUES (CAST(x'61ff' AS TEXT))");
    await expect(collect(open("a.db"))).rejects.toThrow('a.db: the row "1": the column "body": its text is not valid');
    fs.writeFileSync("a.db", fs.readFileSync("a.db").fill(2, 59, 60));
    await expect(open("a.db")).rejects.toThrow("in UTF-16 cannot be read");
    fs.writeFileSync("b.db", "words");
    await expect(open("b.db")).rejects.toThrow("b.db: not a SQLite database");
    await expect(open("c.db")).rejects.toMatchObject({ code: "INPUT_NOT_FOUND" });
  });
});

test("a factory makes each row's fields, in a loop, by number and once saved, and ids and numbers stay", async () => {
  const pages = "(1, '<title>Mill</title>wheel'), (2, 'gone'), (3, NULL), (4, '<b>weir</b>')";
  runSqlite("pages.db", `CREATE TABLE pages (id INT, page TEXT); INSERT INTO pages VALUES ${pages}`);
  const factory = {
    async parse(row) {
      const { page } = JSON.parse(row.text());
      if (page === null) return undefined;
      return { ...new HtmlDocumentFactory().parse(row.derive(Buffer.from(page), row.metadata)), id: "other" };
    },
  };
  const collection = await open("pages.db", { factory, onError: "skip", onNotice: () => {} });
  await saveCollection(collection, "pages.json");
  runSqlite("pages.db", "DELETE FROM pages WHERE id = 2");
  expect(collection.batches).toBeUndefined();
  expect(await rowsOf(collection)).toEqual([
    { id: "1", title: "Mill", text: "wheel" },
    { id: "3" },
    { id: "4", text: "weir" },
  ]);
  await expect(loadCollection("pages.json")).rejects.toThrow("it had its own factory");
  const loaded = await loadCollection("pages.json", { factory });
  onTestFinished(() => loaded.close());
  expect(await loaded.document(3)).toMatchObject({ id: "4", fields: { text: "weir" } });
  expect((await loaded.metadata(0)).title).toBe("Mill");
});
