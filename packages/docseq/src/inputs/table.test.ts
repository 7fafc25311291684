import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { afterEach, expect, test, vi } from "vitest";
import { inEmptyFolder, readAll, readFile, readInBatches, write } from "../../test/helpers.js";

inEmptyFolder();
afterEach(() => vi.restoreAllMocks());

const CLEAN = "id,name,unit_price,sold\n007,Café,1234.50,2024-03-31\n9007199254740993,Mill,-0.5,2023-01-02\n";
const ROWS = [
  { id: "007", name: "Café", unit_price: "1234.50", sold: "2024-03-31" },
  { id: "9007199254740993", name: "Mill", unit_price: "-0.5", sold: "2023-01-02" },
];

const withSemicolons = CLEAN.replaceAll(",", ";");
const withDates = (first: string, second: string): string =>
  CLEAN.replace("2024-03-31", `"${first}"`).replace("2023-01-02", `"${second}"`);

test.each(
  Object.entries({
    "a clean file": CLEAN,
    "a byte-order mark": `\ufeff${CLEAN}`,
    "UTF-16 with tabs": Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
    "windows-1252": iconv.encode(CLEAN, "windows-1252"),
    gzip: gzipSync(CLEAN),
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    CR: CLEAN.replaceAll("\n", "\r"),
    semicolons: withSemicolons,
    bars: CLEAN.replaceAll(",", "|"),
    "a sep= line": `sep=;\r\n${withSemicolons}`,
    "a title": `Sales, by month\n\n${CLEAN}`,
    "a padded title": `Sales;;;\n;;;\n${withSemicolons}`,
    "notes above the header": `Exported by:,Ann\nRows,2\n\n${CLEAN}`,
    "a comment as wide as a row": `# made by a, b, c, and d\n${CLEAN}`,
    "ids guarded from a spreadsheet": CLEAN.replace("007", '="007"'),
    "a row of group names": `Item,,Sale,\n${CLEAN}`,
    "blank rows": `\n${CLEAN.replaceAll("\n", "\n\n , ,,\n")}`,
    "a header in capitals, with padding": CLEAN.replace(/.*/, " ID , Name,Unit  Price ,SOLD"),
    "a header that is repeated": CLEAN.replace("\n9", `\n${CLEAN.split("\n")[0]}\n9`),
    "spaces around quotes": CLEAN.replace(/[^,\n]+/g, ' "$&" '),
    "a delimiter after each row": CLEAN.replaceAll("\n", ",\n"),
    "decimal commas": withSemicolons.replaceAll(".", ","),
    "points between thousands": withSemicolons.replace("1234.50", "1.234,50").replace("0.5", "0,5"),
    "spaces between thousands": withSemicolons.replace("1234.50", "1\u202f234,50").replace("-0.5", "−0,5"),
    "commas between thousands, and brackets": CLEAN.replace("1234.50", '"1,234.50"').replace("-0.5", "(0.5)"),
    "dates with dots": withDates("31.03.2024", "2.1.2023"),
    "dates with the day first": withDates("31/03/2024", "02/01/2023"),
    "dates with the month first": withDates("3/31/24", "1/2/23"),
    "dates with the month's name": withDates("Mar 31, 2024", "2nd January 2023"),
    "dates in other languages": withDates("31. März 2024", "2023年1月2日"),
  }),
)("a table with %s reads like a clean one", async (_, content) => {
  expect((await readFile("a.csv", content)).rows).toEqual(ROWS);
});

test("a table is recognised in a pipe, and as a spreadsheet's text file", async () => {
  vi.spyOn(process, "stdin", "get").mockReturnValue(
    Readable.from([Buffer.from(`Sales\n\n${withSemicolons}`)]) as never,
  );
  expect((await readAll(["-"])).documents.map(({ id, fields }) => ({ id, ...fields }))).toEqual(ROWS);
  expect(await readFile("a.txt", CLEAN.replaceAll(",", "\t"))).toEqual({
    rows: ROWS,
    notices: [expect.stringContaining("a.txt: read as a table")],
  });
});

const column = async (name: string, values: string[], options = {}, sep = ",") => {
  const content = [`n${sep}${name}`, ...values.map((value) => `x${sep}"${value}"`)].join("\n");
  return (await readFile("a.csv", content, options)).rows.map((row) => row[name]);
};

test.each([
  [
    ["1,234", "12,5"],
    ["1.234", "12.5"],
  ],
  [
    ["1,234", "1,234,567"],
    ["1234", "1234567"],
  ],
  [
    ["1.234", "1.234.567"],
    ["1234", "1234567"],
  ],
  [
    ["12,34,567.5", "1'000", "n/a", "５"],
    ["1234567.5", "1000", "n/a", "5"],
  ],
  [
    ["TRUE", "False"],
    ["true", "false"],
  ],
  [
    ["03/04/2020", "25/04/2020 2:05 PM"],
    ["2020-04-03", "2020-04-25T14:05"],
  ],
  [
    ["03.04.2020", "2020/4/5"],
    ["2020-04-03", "2020-04-05"],
  ],
  [
    ["2024-03-31 12:00:00 +0100", "31-Mar-24"],
    ["2024-03-31T12:00:00+01:00", "2024-03-31"],
  ],
])("the column %j becomes %j", async (values, expected) => {
  expect(await column("value", values)).toEqual(expected);
});

test.each([
  ["value", ["1.234", "2.500"]],
  ["value", ["1,2", "1,2,3"]],
  ["value", ["192.168.100.200", "172.116.254.100"]],
  ["value", ["1.2.10", "10.12.14", "2.3.4"]],
  ["value", ["555 123 456", "601 222 333"]],
  ["value", ["30.02.2024", "13/13/2020", "May 5", "Room 4, 2024"]],
  ["value", ["007", "08123", "12345678901234567890"]],
  ["value", ["words", "more words", "3,5"]],
  ["value", ["31/03/2024", "03/31/2024", "03/04/2024"]],
  ["product_code", ["1,234", "03/04/2020"]],
])("the column %s of %j stays as written", async (name, values) => {
  expect(await column(name, values)).toEqual(values);
});

test.each([
  [
    "03/04/2020",
    ",",
    /a\.csv:2: "03\/04\/2020" in "v" may be 2020-04-03 or 2020-03-04; set the dateOrder/,
    { dateOrder: "mdy" },
    "2020-03-04",
  ],
  ["1,234", ",", /a\.csv:2: "1,234" in "v" may be 1234 or 1\.234; set the decimal/, { decimal: "." }, "1234"],
  ["1.234", ";", /may be 1\.234 or 1234; set the decimal/, { decimal: "," }, "1234"],
])("%s alone is ambiguous, until an option settles it", async (value, sep, message, options, settled) => {
  await expect(column("v", [value], { onError: "skip" }, sep)).rejects.toThrow(message);
  expect(await column("v", [value], options, sep)).toEqual([settled]);
  expect(await column("v", [value], { asWritten: ["V"] }, sep)).toEqual([value]);
});

test("another column settles an ambiguous one, and that is told", async () => {
  const { rows, notices } = await readFile("a.csv", "from,to\n03/04/2020,25/04/2020\n");
  expect(rows).toMatchObject([{ from: "2020-04-03" }]);
  expect(notices).toEqual([expect.stringContaining('a.csv:2: read "03/04/2020" in "from" as 2020-04-03')]);
});

test("a value far down settles a column, and a late change of kind rejects nothing", async () => {
  const content = `day,count,later,note\n${`03/04/2020,1,,${"x".repeat(2000)}\n`.repeat(1200)}04/25/2020,many,"Mar 31, 2024",\n`;
  vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(content)]) as never);
  write({ "a.csv.gz": gzipSync(content) });
  for (const input of ["a.csv.gz", "-"]) {
    const { documents } = await readAll([input], { format: "csv" });
    expect([documents[0].fields.day, documents[1200].fields]).toEqual([
      "2020-03-04",
      { day: "2020-04-25", count: "many", later: "2024-03-31", note: "" },
    ]);
  }
});

test.each([
  [
    "1,a\n2,b",
    {},
    [
      { column_1: "1", column_2: "a" },
      { column_1: "2", column_2: "b" },
    ],
  ],
  ["1,a\n2,b", { header: 1 }, [{ 1: "2", a: "b" }]],
  ["a,b", { header: false }, [{ column_1: "a", column_2: "b" }]],
  ["a,b\nc,d\ne,f", { header: 2 }, [{ c: "e", d: "f" }]],
  ["a,a,,a_2\n1,2,3,4", {}, [{ a: "1", a_3: "2", column_3: "3", a_2: "4" }]],
  ["a:b\n'x:y':z", { delimiter: ":", quote: "'" }, [{ a: "x:y", b: "z" }]],
  ['a\tb\n"So" it is\t"open\n', {}, [{ a: '"So" it is', b: '"open' }]],
  ["tags\nx\ny;z\nw", {}, [{ tags: "x" }, { tags: "y;z" }, { tags: "w" }]],
  ["a,b\n", {}, []],
])("%j with %j has its columns", async (content, options, fields) => {
  expect((await readFile("a.csv", content, options)).rows).toEqual(
    fields.map((row, at) => ({ id: `a.csv:${at + 1}`, ...row })),
  );
});

test("options choose the id, the title and the columns", async () => {
  const content = "ID,SKU,Name,Title,Made\n1,1.500,Wheel,Dr,03/04/2020\n";
  expect((await readFile("a.csv", content, { id: "sku", title: "NAME", dateOrder: "dmy" })).rows).toEqual([
    { id: "1.500", original_id: "1", sku: "1.500", title: "Wheel", original_title: "Dr", made: "2020-04-03" },
  ]);
  expect((await readFile("a.csv", content, { id: false, fields: ["Name"] })).rows).toEqual([
    { id: "a.csv:1", name: "Wheel" },
  ]);
  await expect(readFile("a.csv", content, { id: "key" })).rejects.toThrow('a.csv has no column "key"; it has id, sku');
  await expect(readFile("a.csv", "k,v\n,1", { id: "k" })).rejects.toThrow('a.csv:2: the id, "k", is missing');
});

test.each([
  ['a,b\n"1\n2",3\n4,5,6\n7,8\n', "a.csv:4: expected 2 cells, found 3"],
  ['a,b\n1,2\n3,"4\n5,"6"\n', "a.csv:3: a quote is never closed"],
  ["name\nLee, A\nRay, B\n", 'a.csv:1: "name" may be a title, or the header'],
  ["price\n1,5\n2,5\n", 'a.csv:1: "price" may be a title, or the header'],
])("%j stops with its line", async (content, message) => {
  await expect(readFile("a.csv", content)).rejects.toThrow(message);
});

test("cells, ids and lines do not depend on the batch size", async () => {
  const cell = fc
    .string({ unit: fc.constantFrom("a", "é", ",", '"', "\r\n", "\n"), maxLength: 6 })
    .map((text) => `x${text}x`);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.option(fc.tuple(cell, cell))), fc.integer({ min: 1, max: 80 }), async (rows, size) => {
      const lines = rows.map((row) => row?.map((text) => `"${text.replaceAll('"', '""')}"`).join() ?? "");
      write({ "a.csv": ["a,b", ...lines].join("\n") });
      let number = 0;
      const expected = rows.flatMap((row, at) => {
        const line = ["", ...lines.slice(0, at), ""].join("\n").split("\n").length;
        return row === null ? [] : [[`a.csv:${++number}`, `a.csv:${line}`, { a: row[0], b: row[1] }]];
      });
      expect(await readInBatches("a.csv", size)).toEqual(expected);
    }),
  );
});

test("where a column goes against an option, a comma is left alone and a date's order is told", async () => {
  const { rows, notices } = await readFile("a.csv", 'seats,day\n"1,2",03/25/2020\n', {
    decimal: ".",
    dateOrder: "dmy",
  });
  expect(rows).toMatchObject([{ seats: "1,2", day: "2020-03-25" }]);
  expect(notices).toEqual([expect.stringContaining('read "03/25/2020" in "day" as 2020-03-25')]);
});

test("any number of columns may have the same heading", async () => {
  const width = 10_000;
  const { rows } = await readFile("a.csv", `a_3${",a".repeat(width)}\nfirst${",1".repeat(width)}\n`);
  const names = Object.keys(rows[0]);
  expect([...names.slice(1, 5), names.at(-1)]).toEqual(["a_3", "a", "a_2", "a_4", `a_${width + 1}`]);
});
