import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { afterEach, expect, test, vi } from "vitest";
import { collect, inEmptyFolder, readAll, readFile, write } from "../../test/helpers.js";
import { type OpenInputsOptions, openInputs } from "../index.js";

inEmptyFolder();
afterEach(() => vi.restoreAllMocks());

async function read(inputs: string[], options?: OpenInputsOptions): Promise<[string, unknown][]> {
  return (await collect(openInputs(inputs, options))).map(({ id, fields }) => [id, fields.text]);
}

function pipeIn(content: string | Uint8Array): void {
  vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(content)]) as typeof process.stdin);
}

const LINES = '{"id":"a","text":"café"}\n{"id":"b","text":"水"}\n';
const DOCUMENTS = [
  ["a", "café"],
  ["b", "水"],
];

const SAVED_AS: Record<string, (text: string) => Uint8Array> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE with CRLF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  gzip: (text) => gzipSync(text),
  "gzip in two members": (text) => Buffer.concat([gzipSync(text.slice(0, 5)), gzipSync(text.slice(5))]),
};

test.each(Object.keys(SAVED_AS))("inputs saved as %s read like clean ones", async (form) => {
  const save = SAVED_AS[form];
  for (const name of ["a.jsonl", "a.NDJSON.gz", "a.json", "a.data"]) {
    write({ [name]: save(LINES) });
    expect(await read([name])).toEqual(DOCUMENTS);
  }
  pipeIn(save(LINES));
  expect(await read(["-"])).toEqual(DOCUMENTS);
  write({ "a.txt": save("one\ncafé\n\n水") });
  expect(await read(["a.txt"], { separator: "\n\n" })).toEqual([
    ["a.txt:1", "one\ncafé"],
    ["a.txt:2", "水"],
  ]);
});

test("a text input is one document named by its path, and an empty pipe is none", async () => {
  write({ "a.txt": LINES, "empty.txt": "" });
  pipeIn("Hello, mill\nHello, race\n");
  expect(await read(["a.txt", "empty.txt", "-"])).toEqual([
    ["a.txt", LINES],
    ["empty.txt", ""],
    ["stdin", "Hello, mill\nHello, race\n"],
  ]);
  pipeIn("");
  expect(await read(["-"])).toEqual([]);
});

test("a first line longer than the sniffed head is still JSON Lines", async () => {
  const text = "x".repeat(1_000_000);
  pipeIn(`{"text":"${text}"}\n`);
  expect(await read(["-"])).toEqual([["stdin:1", text]]);
});

test.each(['{ "use strict"; run() }', "<doc>\n<p>Notes</p></doc>", "[2024-01-01] started"])(
  "%j is only text",
  async (text) => {
    write({ "a.other": text });
    expect(await read(["a.other"])).toEqual([["a.other", text]]);
  },
);

test("NULs do not make a file binary when they are its separator", async () => {
  write({ list: "a\0b\0" });
  expect((await read(["list"], { separator: "\0" })).map(([, text]) => text)).toEqual(["a", "b"]);
});

test.each([
  ["a.xml", "<a>b</a>", "XML is not supported"],
  ["a.json", "[1, 2]", "JSON that is not objects"],
  ["export", '// made today\n{"id":1}\n', "JSON under a comment"],
  ["a.bin", "a\0b", "binary data"],
  ["a.bin", Uint8Array.of(0x89, 0x02, 0xf3, 0x41), "binary data"],
])("%s holding %j is refused at once", async (name, content, reason) => {
  write({ [name]: content });
  await expect(openInputs([name])).rejects.toMatchObject({
    code: "UNSUPPORTED_FORMAT",
    message: expect.stringContaining(`${name}: ${reason}`),
  });
});

test("the format option overrides the extension", async () => {
  write({ "a.csv": "x,y", "a.txt": LINES });
  expect(await read(["a.csv"], { format: "text" })).toEqual([["a.csv", "x,y"]]);
  expect(await read(["a.txt"], { format: "jsonl" })).toEqual(DOCUMENTS);
});

test("a missing or unreadable input fails before anything is read", async () => {
  write({ "a.txt": "a" });
  symlinkSync("knot", "knot");
  await expect(openInputs(["a.txt", "b.txt"])).rejects.toMatchObject({
    code: "INPUT_NOT_FOUND",
    message: "b.txt: no such file or folder",
  });
  await expect(openInputs(["knot"])).rejects.toMatchObject({
    code: "INPUT_UNREADABLE",
    message: "knot: cannot be read (too many symbolic links encountered)",
  });
});

test("truncated or damaged gzip is an error that names the file", async () => {
  const zipped = gzipSync(LINES.repeat(20_000));
  write({ "cut.jsonl.gz": zipped.subarray(0, -20), "bad.jsonl.gz": Buffer.from(zipped).fill(0, zipped.length - 8) });
  await expect(read(["cut.jsonl.gz"])).rejects.toMatchObject({
    code: "INVALID_GZIP",
    message: "cut.jsonl.gz: the gzip data is truncated",
  });
  await expect(read(["bad.jsonl.gz"])).rejects.toThrow("bad.jsonl.gz: the gzip data is damaged");
});

test("a folder is walked in sorted order, and everything left out is reported", async () => {
  const large = "large ".repeat(20_000);
  write({
    "in/z.txt": "z",
    "in/b/c.jsonl": LINES,
    "in/a.txt": large,
    "in/.git/HEAD": "ref",
    "in/image.png": "\x89PNG\0",
    "in/table.xml": "<x/>",
    "in/.env": "secret",
    "beside/d.txt": "d",
  });
  symlinkSync("../..", "in/b/up");
  symlinkSync("../beside", "in/linked");
  symlinkSync("nowhere", "in/dangling");
  const skipped: string[][] = [];
  const sequence = await openInputs(["in"], {
    exclude: ["./in/out/"],
    onNotice: ({ message }) => skipped.push(message.split(/: |[,;]/, 2)),
  });
  write({ "in/out/made-later.txt": "index" });
  expect((await collect(sequence)).map(({ id, fields }) => [id, fields.text])).toEqual([
    [join("in", "a.txt"), large],
    ...DOCUMENTS,
    [join("in", "linked", "d.txt"), "d"],
    [join("in", "z.txt"), "z"],
  ]);
  expect(skipped).toEqual([
    [join("in", ".env"), "hidden"],
    [join("in", ".git"), "version-control folder"],
    [join("in", "b", "up"), "symbolic link loop"],
    [join("in", "dangling"), "broken link"],
    [join("in", "image.png"), "binary data"],
    [join("in", "out"), "excluded folder"],
    [join("in", "table.xml"), "XML is not supported"],
  ]);
  expect(sequence.progress.total).toBeUndefined();
});

test("maxDocs counts over all inputs, and never reaches a bad line beyond it", async () => {
  write({ "a.jsonl": LINES, "b.jsonl": '\n{"id":"c"}\nbroken' });
  expect((await read(["a.jsonl", "b.jsonl"], { maxDocs: 3 })).map(([id]) => id)).toEqual(["a", "b", "c"]);
});

test("hidden files are read on request, and version-control folders never are", async () => {
  write({ "in/.notes/a.txt": "a", "in/.git/HEAD": "ref" });
  expect(await read(["in"], { hidden: true })).toEqual([[join("in", ".notes", "a.txt"), "a"]]);
});

test("a text file too large for one document is refused by its size, before it is read", async () => {
  write({ "huge.txt": "words ".repeat(2000) });
  truncateSync("huge.txt", 600e6);
  const sequence = await openInputs(["huge.txt"]);
  await expect(collect(sequence)).rejects.toThrow(/^huge\.txt: a record is longer than 256 MiB; set the separator/);
  expect(sequence.progress.bytes).toBeLessThan(100_000);
});

test("when bad records are skipped, each is reported, and what precedes a damaged end is kept", async () => {
  const lines = Array.from({ length: 30_000 }, (_, at) => `{"text":"${at}"}\n`).join("");
  write({
    "in/a.jsonl": '{"id":"a"}\n{broken\n{"id":"b"}\n',
    "in/b.csv": 'id,text\nc,1\nshort\nd,"open\ne,2\n',
    "in/c.json": '[{"id":"f"},\n7,\n{"id":"g"},',
    "in/d.pdf": "%PDF-1.4 and no more",
    "in/e.jsonl.gz": gzipSync(lines).subarray(0, -20),
    "in/f.txt": "last",
  });
  const { documents, notices } = await readAll(["in"], { onError: "skip" });
  const ids = documents.map(({ id }) => id);
  const kept = ids.filter((id) => id.includes(".gz")).length;
  expect(ids.filter((id) => !id.includes(".gz"))).toEqual(["a", "b", "c", "e", "f", "g", "in/f.txt"]);
  expect(kept).toBeGreaterThan(0);
  expect(notices.toSorted()).toEqual([
    expect.stringMatching(/^bad in.a\.jsonl:2: not valid JSON/),
    'bad in/b.csv:3: expected 2 cells, found 1: "short"',
    expect.stringMatching(/^bad in.b\.csv:4: a quote is never closed/),
    "bad in/c.json:2: expected a JSON object, found a number",
    expect.stringMatching(/^bad in.c\.json:3: the JSON ends before its array does/),
    expect.stringMatching(/^bad in.d\.pdf: the PDF cannot be read/),
    `bad in/e.jsonl.gz: the gzip data is truncated; nothing was read from line ${kept + 1} on`,
  ]);
  expect((await readAll(["in"], { onError: "skip", maxDocs: 4 })).documents).toHaveLength(4);
});

test("a user's factory is given each file whole, with its type", async () => {
  write({ "in/a.csv": "x\r\n1", "in/b.html": "<p>", "in/c.bin": "\0\0" });
  const factory = {
    parse: async ({ bytes, metadata }) => ({ fields: { text: `${metadata.mimetype} ${bytes.length}` } }),
  };
  expect((await read(["in"], { factory })).map(([, text]) => text)).toEqual([
    "text/csv 4",
    "text/html 3",
    "application/octet-stream 2",
  ]);
});

test("a terminal's codes in a log are no part of its words", async () => {
  const log = "\x1b[1;31mERROR\x1b(B\x1b[m: \x1b[01mw\x1b[Keir \x1b]8;;http://a/\x07link\x1b]8;;\x1b\\ [1m\n";
  expect((await readFile("a.log", log)).rows).toEqual([{ id: "a.log", text: "ERROR: weir link [1m\n" }]);
  expect((await readFile("a.log", log, { separator: "\n" })).rows).toMatchObject([{ text: "ERROR: weir link [1m" }]);
});
