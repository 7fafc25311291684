import { gzipSync } from "node:zlib";
import { ByteInput, chunksOf, openBytes } from "@millrace/streamer/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { collect, inEmptyFolder, readFile } from "../../test/helpers.js";
import { cutJson } from "./json-cutter.js";

inEmptyFolder();

const RECORDS = [
  { id: "007", title: 'a "]} \\', author: { name: "Ann" } },
  { id: "b", parts: [{ n: 1 }] },
];
const pretty = (value: unknown): string => JSON.stringify(value, null, 2);

test.each(
  Object.entries({
    "an array": JSON.stringify(RECORDS),
    "an indented array with CRLF": pretty(RECORDS).replaceAll("\n", "\r\n"),
    "an array in UTF-16": Buffer.from(`\ufeff${pretty(RECORDS)}`, "utf16le"),
    "a gzipped array": gzipSync(pretty(RECORDS)),
    "indented objects": RECORDS.map(pretty).join("\n"),
    "objects with nothing between them": RECORDS.map((record) => JSON.stringify(record)).join(""),
    "a wrapper": pretty({ meta: { links: [{ to: 1 }] }, data: RECORDS, next: null }),
    "a wrapper with one list": JSON.stringify({ total: 2, products: RECORDS }),
    "a deep wrapper": JSON.stringify({ hits: { hits: RECORDS } }),
    "a wrapper for each page": RECORDS.map((record) => pretty({ items: [record] })).join("\n"),
  }),
)("JSON as %s gives its records", async (_, content) => {
  for (const name of ["a.json", "export"]) expect((await readFile(name, content)).rows).toEqual(RECORDS);
});

test("unwrapping is told, with what it leaves out, and an option overrides it", async () => {
  const content = JSON.stringify({ total: 1, data: [{ a: 1 }], more: [{ b: 2 }] });
  expect((await readFile("a.json", content)).notices).toEqual([
    expect.stringContaining('assumed a.json: its records are those in "data"'),
    "skipped a.json: what lies beside its records (total, more)",
  ]);
  expect((await readFile("a.json", content, { records: "more" })).rows).toEqual([{ id: "a.json:1", b: 2 }]);
  expect((await readFile("a.json", content, { records: "." })).rows).toMatchObject([{ total: 1 }]);
  await expect(readFile("a.json", content, { records: "date" })).rejects.toThrow('an object has no "date"');
});

test("a document that has a list is not a wrapper", async () => {
  expect((await readFile("a.json", pretty({ title: "t", items: [{ a: 1 }] }))).rows).toMatchObject([{ title: "t" }]);
});

test("long whole numbers keep their digits, and dates their meaning", async () => {
  const content =
    '[{"id":9007199254740993,"by":{"n":[12345678901234567890]},"size":1e30,"day":"31.03.2024","s":"1,5"}]';
  expect((await readFile("a.json", content)).rows).toEqual([
    { id: "9007199254740993", by: { n: ["12345678901234567890"] }, size: 1e30, day: "2024-03-31", s: "1,5" },
  ]);
  await expect(readFile("a.jsonl", '{"day":"03/04/2020"}')).rejects.toThrow("set the dateOrder option");
});

test("options choose nested keys", async () => {
  const content = '{"id":1,"meta":{"key":"k","Name":"n"},"tags":[{"t":"a"},{"t":"b"}],"rest":0}';
  const options = { id: "meta.key", title: "meta.name", fields: ["tags.t"] };
  expect((await readFile("a.jsonl", content, options)).rows).toEqual([{ id: "k", title: "n", "tags.t": ["a", "b"] }]);
});

test("a bad element is named by its line, and spoils no other", async () => {
  const content = '[\n  {\n    "a": 1\n  },\n  {\n    "a": "open\n  },\n  {\n    "a": 3\n  }\n]';
  await expect(readFile("a.json", content)).rejects.toThrow("a.json:5: not valid JSON up to line 7");
  expect((await readFile("a.json", content, { onError: "skip" })).rows.map(({ a }) => a)).toEqual([1, 3]);
});

test("records and their lines do not depend on how the bytes arrive", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.jsonValue()),
      fc.jsonValue(),
      fc.nat(2),
      fc.integer({ min: 1, max: 9 }),
      async (data, before, indent, size) => {
        const json = JSON.stringify({ before, data }, null, indent);
        const bytes = Buffer.from(json);
        const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
          bytes.subarray(at * size, (at + 1) * size),
        );
        const output = cutJson(new ByteInput(openBytes(chunks)), "a", ["data"], () => {});
        const text = Buffer.concat(await collect(chunksOf(output))).toString();
        expect(
          text
            .split("\x1e")
            .slice(0, -1)
            .map((record) => JSON.parse(record)),
        ).toEqual(JSON.parse(json).data);
        expect(text.split("\n").length).toBe(json.split("\n").length);
      },
    ),
  );
});

test("comments and last commas are passed over, and a string keeps what only looks like them", async () => {
  const content = '// top "\n{\n  /* a ] "\n  b */ "url": "http://a/*,]", // é\n  "lib": ["x",\n],\n}\n';
  for (const name of ["tsconfig.json", "a.jsonc"]) {
    expect(await readFile(name, content)).toMatchObject({ rows: [{ url: "http://a/*,]", lib: ["x"] }], notices: [] });
  }
  await expect(readFile("a.json", '[{"a": 1}, /* one\ntwo */\n3]')).rejects.toThrow("a.json:3: expected a JSON object");
  await expect(readFile("a.json", "/* numbers */ [1, 2]")).rejects.toMatchObject({ code: "UNSUPPORTED_FORMAT" });
});

test.each(['{"a": 1} /* {"a": 2}', '{"a": 1} /*/', '[{"a": http://b"}, {"a": 2}]'])(
  "%s is not made valid by dropping the rest of it",
  (content) => expect(readFile("a.json", content)).rejects.toMatchObject({ code: "MALFORMED_RECORD" }),
);

test("records under their ids are one document with a note, until the records option says otherwise", async () => {
  const users = { ann: { n: 1 }, 'b"ob': { tags: [{ a: 1 }], n: 2 }, cy: { n: 3, id: "own" } };
  expect(await readFile("a.json", pretty(users))).toMatchObject({
    rows: [users],
    notices: ['assumed a.json: read as one document; if its keys are ids, set the records option to "*"'],
  });
  const rows = [{ id: "ann", n: 1 }, { id: 'b"ob', tags: [{ a: 1 }], n: 2 }, { id: "own", n: 3 }, { id: "di" }];
  const all = { ...users, di: {} };
  expect((await readFile("a.json", pretty(all), { records: "*" })).rows).toEqual(rows);
  expect((await readFile("a.json", JSON.stringify({ users: all }), { records: "users.*" })).rows).toEqual(rows);
  await expect(readFile("a.json", '{"a": {},\n"b": 1}', { records: "*" })).rejects.toThrow("a.json:2: expected a JSON");
  expect((await readFile("a.json", pretty({ build: { to: 1 }, watch: { from: 2 } }))).notices).toEqual([]);
});
