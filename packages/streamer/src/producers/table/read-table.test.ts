import { createReadStream } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { inPieces, serve, tempFile, turn } from "../../../test/helpers.js";
import {
  type ByteSource,
  type ColumnTypes,
  END,
  ReadTableProducer,
  type StreamerError,
  type TableOptions,
} from "../../index.js";

const POINTS = "x,y,.class\n1,2.5,a\n3,-4,b\n5,6e1,a\n";
const ROWS = [
  { x: 1, y: 2.5, ".class": "a" },
  { x: 3, y: -4, ".class": "b" },
  { x: 5, y: 60, ".class": "a" },
];

function open(
  source: ByteSource,
  options: TableOptions = {},
): { table: ReadTableProducer<ColumnTypes>; warnings: StreamerError[] } {
  const warnings: StreamerError[] = [];
  const table = new ReadTableProducer<ColumnTypes>(source, {
    onWarning: (warning) => warnings.push(warning),
    ...options,
  });
  onTestFinished(() => table.close());
  return { table, warnings };
}

const points = (options: TableOptions = {}): ReturnType<typeof open> =>
  open(tempFile(POINTS), { header: true, ...options });

function read(text: string, options: TableOptions = {}): Promise<unknown[]> {
  return open(Buffer.from(text), { inconsistent: "stop", ...options }).table.getPoints(-1);
}

test("points come one at a time, so many at a time, or all at once", async () => {
  const { table, warnings } = points({ k: 2 });
  expect([await table.getPoints(0), await table.getPoints(), await table.getPoints(2)]).toEqual([
    [],
    [ROWS[0]],
    ROWS.slice(1),
  ]);
  expect(table.status()).toMatchObject({ position: 3, dropped: 0, k: 2, columns: ["x", "y", ".class"] });
  for (const all of [-1, Infinity]) {
    await table.reset();
    expect(await table.getPoints(all)).toEqual(ROWS);
  }
  expect(warnings).toEqual([]);
});

test("chunks end for good, and the header, the skipped lines and the types are settled once", async () => {
  const { table } = open(Buffer.from('an "open quote\n\nid\n1\n2\nx\n'), { header: true, skip: 2, yieldSize: 2 });
  expect(await table.toArray()).toEqual([[{ id: "1" }, { id: "2" }], [{ id: "x" }]]);
  expect(await table.yield()).toBe(END);
});

test("a table is read from gzip, a URL or an open stream", async () => {
  const origin = await serve((_request, response) => response.end(gzipSync(POINTS)));
  for (const source of [tempFile(gzipSync(POINTS)), origin, createReadStream(tempFile(POINTS))]) {
    expect(await open(source, { header: true }).table.getPoints(3)).toEqual(ROWS);
  }
});

test("a name that starts with a dot marks information, which can be left out", async () => {
  const { table } = points();
  expect(await table.columns()).toEqual([
    { name: "x", index: 0, type: "number", info: false },
    { name: "y", index: 1, type: "number", info: false },
    { name: ".class", index: 2, type: "string", info: true },
  ]);
  expect(await table.getPoints(1, { info: false })).toEqual([{ x: 1, y: 2.5 }]);
});

test.each<[string, TableOptions, unknown[]]>([
  ["", { header: true }, []],
  ["a,b\n", { header: true }, []],
  ["1,a,TRUE", {}, [{ V1: 1, V2: "a", V3: true }]],
  ["1,a,2", { take: [2, 0] }, [{ V3: 2, V1: 1 }]],
  ["1,a,2", { take: [0, { ".class": 1 }] }, [{ V1: 1, ".class": "a" }]],
  ["a,b\n1,2", { header: true, take: { c: "b" } }, [{ c: 2 }]],
  ["1,a,2", { take: [0, 2], columnNames: ["x", "y"], columnTypes: ["string", undefined] }, [{ x: "1", y: 2 }]],
  ["1,2", { columnTypes: "string" }, [{ V1: "1", V2: "2" }]],
  ["1,2", { columnTypes: { V1: "bigint", V2: (text) => [text] } }, [{ V1: 1n, V2: ["2"] }]],
  ["007,12345678901234567890,0x1,0.5", {}, [{ V1: "007", V2: "12345678901234567890", V3: "0x1", V4: 0.5 }]],
  [
    "1,DE\nNA,NA\n,x",
    {},
    [
      { V1: 1, V2: "DE" },
      { V1: null, V2: "NA" },
      { V1: null, V2: "x" },
    ],
  ],
  [
    "1,a\n?,?",
    { missing: ["?"] },
    [
      { V1: 1, V2: "a" },
      { V1: null, V2: null },
    ],
  ],
  ["1,5;1.234", { sep: ";", dec: "," }, [{ V1: 1.5, V2: "1.234" }]],
  ["sep=;\r\na;b\r\n1;2", { header: true }, [{ a: 1, b: 2 }]],
  ['"a,b";c\n1;2', { header: true }, [{ "a,b": 1, c: 2 }]],
  ["a\tb\n1,5\t2", { header: true, dec: "," }, [{ a: 1.5, b: 2 }]],
  ['a, b\nx, "y, z"', { header: true }, [{ a: "x", b: "y, z" }]],
  ["a,b\nx, y", { header: true }, [{ a: "x", b: " y" }]],
  ["a;b", { sep: "," }, [{ V1: "a;b" }]],
  ['  1 \t"a b" ""\n', { sep: "" }, [{ V1: 1, V2: "a b", V3: "" }]],
  [
    '"a\t1\nb\t2\tc',
    { sep: "\t", quote: "", fill: true },
    [
      { V1: '"a', V2: 1, V3: null },
      { V1: "b", V2: 2, V3: "c" },
    ],
  ],
  ["# note\na#1\n", { comment: "#" }, [{ V1: "a#1" }]],
  ['\ufeff a , b\n\n,\n5" disk, 2 ', { header: true }, [{ a: '5" disk', b: 2 }]],
  [",__proto__\n1,2", { header: true }, [JSON.parse('{"V1":1,"__proto__":2}')]],
])("%j with %o is read as it should be", async (text, options, rows) => {
  expect(await read(text, options)).toEqual(rows);
});

test.each<[string, TableOptions, string, string]>([
  ["1,5;2\n3;4", {}, "INVALID_TABLE", 'input:1: fields seem to be separated by ";"'],
  ["1\t2\n3\t4", {}, "INVALID_TABLE", 'set sep to "\\t"'],
  ["Report\na,b\n1,2", { header: true }, "INVALID_TABLE", '"Report" seems to be a title'],
  ["Report,,\na,b,c\n1,2,3", { header: true }, "INVALID_TABLE", "set skip"],
  ["a,b\n1,2,3", { header: true }, "INVALID_TABLE", "the header has 2 fields and the rows have 3"],
  ["# one\n# two\na,b\n1,2", { header: true }, "INVALID_TABLE", "see sep, skip and fill"],
  ["a,a\n1,2", { header: true }, "INVALID_TABLE", 'two columns are named "a"'],
  ["1,2", { take: [2] }, "INVALID_TABLE", "take names the column 2, but the columns are 0 to 1"],
  ["1,2", { columnNames: ["a"] }, "INVALID_TABLE", "1 names for 2 columns"],
  ["1,2", { columnTypes: { a: "number" } }, "INVALID_TABLE", '"a", which is not a column'],
  ['1,2\n3,"4\n5,6\n', {}, "MALFORMED_RECORD", "input:2: a quote is never closed"],
  ["1,2\n3,45678901", { maxRecordSize: 5 }, "RECORD_TOO_LARGE", "input:2: "],
  ["1,2\n3", {}, "INCONSISTENT_ROW", "input:2: expected 2 fields, found 1"],
])("%j with %o is refused", async (text, options, code, message) => {
  await expect(read(text, options)).rejects.toMatchObject({ code, message: expect.stringContaining(message) });
});

test.each([{ sep: "\n" }, { skip: -1 }, { outofpoints: "loop" }, { columnTypes: ["int"] }, { encoding: "none" }])(
  "the options %j are refused at once",
  (options) => {
    expect(() => open("unopened", options as TableOptions)).toThrow(
      expect.objectContaining({ code: "INVALID_ARGUMENT" }),
    );
  },
);

test("fields do not depend on how the bytes arrive", async () => {
  const cell = fc.string({ unit: fc.constantFrom("a", "é", ",", '"', "\r", "\n", " ") });
  const rows = fc.array(fc.record({ V1: cell.map((text) => `x${text}`), V2: cell }));
  const quoted = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  await fc.assert(
    fc.asyncProperty(
      rows,
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.integer({ min: 1, max: 9 }),
      async (rows, end, size) => {
        const text = rows.map(({ V1, V2 }) => `${quoted(V1)},${quoted(V2)}${end}`).join("");
        const table = new ReadTableProducer(inPieces(text, size), { guessRows: 2, yieldSize: 3 });
        expect((await table.toArray()).flat()).toEqual(rows);
      },
    ),
    { numRuns: 300 },
  );
});

test("inconsistent rows are dropped, each with one warning that has its line and its fields", async () => {
  const text = 'n,s\r\n1,"a\r\nb"\r\n2\r\n3,c\r\noops,d\r\n5,e,f\r\n6,g';
  const { table, warnings } = open(Buffer.from(text), { header: true, guessRows: 3 });
  expect((await table.getPoints(-1)).map(({ n }) => n)).toEqual([1, 3, 6]);
  await table.reset();
  await table.getPoints(-1);
  expect(table.status().dropped).toBe(3);
  expect(warnings).toMatchObject([
    { code: "INCONSISTENT_ROW", line: 4, fields: ["2"], message: "input:4: row dropped: expected 2 fields, found 1" },
    { line: 6, fields: ["oops", "d"], message: expect.stringContaining('"oops" in column n is not a number') },
    { line: 7, fields: ["5", "e", "f"] },
  ]);
});

test("a column of numbers that one cell turns into strings is warned of, once", async () => {
  const { table, warnings } = open(Buffer.from("1,007\nn/a,123\n3,456"));
  await table.getPoints(3);
  await table.reset();
  expect(await table.getPoints()).toEqual([{ V1: "1", V2: "007" }]);
  const message = expect.stringContaining('input:2: column V1 is read as strings, because "n/a" is not a number');
  expect(warnings).toMatchObject([{ code: "MIXED_COLUMN", message }]);
});

test("with no header, a damaged first row does not decide the width", async () => {
  const { table, warnings } = open(Buffer.from("1\n2,3\n4,5"));
  expect([(await table.getPoints(-1)).length, warnings.length]).toEqual([2, 1]);
});

test("with no listener, only the first warnings go to the process", async () => {
  const emitted: Error[] = [];
  const listen = (warning: Error): number => emitted.push(warning);
  process.on("warning", listen);
  await new ReadTableProducer(Buffer.from(`1,2\n${"3\n".repeat(50)}`), { guessRows: 1 }).toArray();
  await turn();
  process.off("warning", listen);
  expect(emitted).toHaveLength(11);
  expect(emitted[10]).toMatchObject({ name: "StreamerWarning", code: "INCONSISTENT_ROW" });
});

test("running out of points warns by default, or is ignored, or stops and keeps the rows", async () => {
  const { table, warnings } = points();
  await expect(table.getPoints(4, { outofpoints: "stop" })).rejects.toMatchObject({ code: "OUT_OF_POINTS" });
  expect([await table.getPoints(4), await table.getPoints(1)]).toEqual([ROWS, []]);
  expect(warnings.map(({ code }) => code)).toEqual(["OUT_OF_POINTS", "OUT_OF_POINTS"]);
  const quiet = points({ outofpoints: "ignore" });
  expect([await quiet.table.getPoints(4), quiet.warnings]).toEqual([ROWS, []]);
});

test.each(["\xff", "3\xff", '"\n'])("the rows before the fault %j can still be had", async (fault) => {
  const { table } = open(Buffer.from(`1\n2\n${fault}`, "latin1"));
  await expect(table.getPoints(-1)).rejects.toThrow("input:3: ");
  expect(await table.getPoints(2)).toEqual([{ V1: 1 }, { V1: 2 }]);
  await expect(table.yield()).rejects.toThrow("input:3: ");
});

test.each(["a", ","])("an endless row of %j is refused", async (filler) => {
  function* endless(): Generator<Uint8Array> {
    for (;;) yield Buffer.from(filler.repeat(100));
  }
  const { table } = open(endless, { maxRecordSize: 1000 });
  await expect(table.getPoints(1)).rejects.toMatchObject({ code: "RECORD_TOO_LARGE" });
});

test("a file can be repositioned anywhere, and an open stream only forwards", async () => {
  const { table } = points();
  for (const position of [2, 0, 1]) {
    await table.seek(position);
    expect([table.position, await table.getPoints()]).toEqual([position, [ROWS[position]]]);
  }
  await expect(table.seek(4)).rejects.toThrow("cannot seek to row 4, as there are 3");

  const piped = open(createReadStream(tempFile(POINTS)), { header: true }).table;
  await piped.seek(1);
  await expect(piped.seek(0)).rejects.toMatchObject({ code: "NOT_RESETTABLE" });
  expect(await piped.getPoints()).toEqual([ROWS[1]]);
});
