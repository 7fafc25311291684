import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { inEmptyFolder, readFile, readInBatches, write } from "../../test/helpers.js";
import { onePagePdf } from "../../test/pdf.js";

inEmptyFolder();

const join = (...pieces: (string | Uint8Array)[]): Buffer => Buffer.concat(pieces.map((piece) => Buffer.from(piece)));

function warc(type: string, uri: string, block: Buffer, more = ""): Buffer {
  const head = `WARC/1.0\r\nWARC-Type: ${type}\r\nWARC-Target-URI: ${uri}\r\nWARC-Date: 2024-03-31T12:00:00Z\r\n${more}`;
  return join(`${head}Content-Length: ${block.length}\r\n\r\n`, block, "\r\n\r\n");
}

const zipped = gzipSync(iconv.encode("<title>Мел</title><p>река", "koi8-r"));
const WARC = join(
  warc("warcinfo", "", join("software: none")),
  warc(
    "response",
    "<http://a.example/>",
    join(
      "HTTP/1.1 200 OK\r\nContent-Type: text/html; charset=KOI8-R\r\nContent-Encoding: gzip\r\nTransfer-Encoding: chunked\r\n\r\n",
      ...[
        "5\r\n",
        zipped.subarray(0, 5),
        `\r\n${(zipped.length - 5).toString(16)}\r\n`,
        zipped.subarray(5),
        "\r\n0\r\n\r\n",
      ],
    ),
  ),
  warc("response", "http://a.example/i", join("HTTP/1.1 200 OK\r\nContent-Type: image/png\r\n\r\n\0\0\nWARC/1.0\r\n")),
  warc("response", "http://a.example/gone", join("HTTP/1.1 404 No\r\n\r\nNot found")),
  warc("conversion", "http://b.example/", join("plain"), "Content-Type: text/plain\r\nWARC-TREC-ID: t-1\r\n"),
);

const MBOX = join(
  `From ann@example.com Sun Mar 31 12:00:00 2024
From: =?utf-8?B?w4Vubg==?= <ann@example.com>
To: bob@example.com,
 cy@example.com
Subject: =?iso-8859-1?Q?Caf=E9_mill?=
Date: Sun, 31 Mar 2024 02:30:00 +0200
Message-ID: <1@example.com>
Content-Type: multipart/mixed; boundary="b"

--b
Content-Type: multipart/alternative; boundary="b2"

--b2
Content-Type: text/plain; charset=windows-1252
Content-Transfer-Encoding: quoted-printable

5 =80 a whe=
el
>From the river
From here on, flour
--b2
Content-Type: text/html

<p>the same again
--b2--
--b
Content-Type: application/pdf; name="plan.pdf"
Content-Transfer-Encoding: base64

AAAA
--b--

From bob@example.com Mon Apr  1 08:00:00 2024
Subject: Two
Content-Type: text/html; charset=shift_jis
Content-Transfer-Encoding: base64

${iconv.encode("<b>水車</b>", "shift_jis").toString("base64")}
`,
);

const TREC = `<DOC>
<DOCNO> N-1 </DOCNO>
<FILEID>x9</FILEID>
<HEADLINE><P>Mill &amp; race</P></HEADLINE>
<TEXT>
Water <F P=1>turns</F> it.
</TEXT>
</DOC>
<!-- next -->
<doc id="n2"><text>Second</text></doc>
<DOC>
<DOCNO>W-3</DOCNO>
<DOCHDR>
http://a.example/ 200
Content-Type: text/html
</DOCHDR>
<html><head><title>Page</title><script>no()</script></head><body>Seen
</DOC>
`;

const HTML = `<!DOCTYPE html><html><head><meta name=Description content="About it"><title> The
mill &eacute;</title><style>p{}</style><script>if (a<b) no()</script></head><body><!-- no -->
<h1>Wa<b>ter</b></h1><table><tr><td>one<td>two</table><p hidden>no<p>See <a href=x>the <i>race</i></a>.<br>End
<svg><title>no</title></svg><div style="display: none"><a href=y>no</a></div>`;

const MARKDOWN = `---
Title: The mill
id: intro
date: Mar 31, 2024
code: 007
tags: [a, b]
author: {name: Ann}
---
# Heading

Some *water* and a [link](http://a.example/), ![a wheel](w.png), and the <title> tag.

    let code;
`;

const SAMPLES = {
  html: [
    HTML,
    [
      {
        id: "a",
        title: "The mill é",
        description: "About it",
        text: "Water\none\ntwo\nSee the race.\nEnd",
        anchor: ["the race"],
      },
    ],
  ],
  markdown: [
    MARKDOWN,
    [
      {
        id: "a",
        original_id: "intro",
        title: "The mill",
        date: "2024-03-31",
        code: "007",
        tags: ["a", "b"],
        author: { name: "Ann" },
        text: "Heading\nSome water and a link, a wheel, and the <title> tag.\nlet code;",
      },
    ],
  ],
  trec: [
    TREC,
    [
      { id: "N-1", title: "Mill & race", text: "Water\nturns\nit." },
      { id: "n2", text: "Second" },
      { id: "W-3", title: "Page", text: "Seen", url: "http://a.example/" },
    ],
  ],
  mbox: [
    MBOX,
    [
      {
        id: "a:1",
        title: "Café mill",
        from: "Ånn <ann@example.com>",
        to: "bob@example.com, cy@example.com",
        date: "2024-03-31T02:30:00+02:00",
        message_id: "1@example.com",
        text: "5 € a wheel\nFrom the river\nFrom here on, flour",
        attachments: ["plan.pdf"],
      },
      { id: "a:2", title: "Two", text: "水車" },
    ],
  ],
  warc: [
    WARC,
    [
      { id: "http://a.example/", url: "http://a.example/", date: "2024-03-31T12:00:00Z", title: "Мел", text: "река" },
      { id: "t-1", url: "http://b.example/", date: "2024-03-31T12:00:00Z", text: "plain" },
    ],
  ],
  pdf: [onePagePdf("The mill", "Water turns it"), [{ id: "a", title: "The mill", text: "Water turns it" }]],
} as const;

test.each(Object.entries(SAMPLES))("%s is read, gzipped or not, at any batch size", async (name, [content, rows]) => {
  // Markdown has nothing to be recognised by but its extension.
  const options = name === "markdown" ? { format: name } : {};
  expect((await readFile("a", gzipSync(content), options)).rows).toEqual(rows);
  expect((await readFile("a", content, options)).rows).toEqual(rows);
  const whole = await readInBatches("a", 1 << 16, options);
  expect(whole).toHaveLength(rows.length);
  for (const size of [1, 7, 150, 333, 700]) expect(await readInBatches("a", size, options)).toEqual(whole);
});

test.each(["html", "markdown", "trec", "mbox"] as const)("%s reads the same however it is saved", async (format) => {
  const [content, rows] = SAMPLES[format];
  const text = String(content);
  const forms = [
    `\ufeff${text}`,
    Buffer.from(`\ufeff${text}`, "utf16le"),
    text.replaceAll("\n", "\r\n"),
    text.replaceAll("\n", "\r"),
  ];
  for (const form of forms) expect((await readFile("a", form, { format })).rows).toEqual(rows);
});

test("the responses of a crawl that are no pages are reported", async () => {
  expect((await readFile("a.warc", WARC)).notices).toEqual([
    expect.stringMatching(/^skipped a\.warc:\d+: http:\/\/a\.example\/i is image\/png$/),
    expect.stringMatching(/gone has the status 404$/),
  ]);
});

test.each([
  ['<meta charset="koi8-r"><p>мел', "koi8-r"],
  [
    '<!-- <meta charset=utf-8> --><meta http-equiv=Content-Type content="text/html; charset=windows-1251"><p>мел',
    "win1251",
  ],
  ["<meta charset=iso-8859-1><p>мел", "utf8"],
])("the charset of %s is found without a guess", async (html, encoding) => {
  expect(await readFile("a.html", iconv.encode(html, encoding))).toEqual({
    rows: [{ id: "a.html", text: "мел" }],
    notices: [],
  });
});

test.each([
  [
    '+++\ntitle = "T"\ndate = 2024-03-31T12:00:00\n+++\nBody',
    { title: "T", date: "2024-03-31T12:00:00.000", text: "Body" },
  ],
  ["---\nNo keys here\n\n---\n# Top\n", { title: "Top", text: "No keys here\nTop" }],
])("the Markdown %j has its fields", async (content, fields) => {
  expect((await readFile("a.md", content)).rows).toEqual([{ id: "a.md", ...fields }]);
});

test("front matter may be long, and have brackets and stars in its text", async () => {
  const deep = `${"[".repeat(31)}${"]".repeat(31)}`;
  const matter = `deep: ${deep}\nlist: [${"a, ".repeat(3000)}]\nnote: |\n${" * [{\n".repeat(1100)}`;
  expect((await readFile("a.md", `---\n${matter}---\n`)).rows).toMatchObject([
    { deep: JSON.parse(deep), list: Array(3000).fill("a"), note: "* [{\n".repeat(1100) },
  ]);
});

test("keys of front matter that differ only in case keep their values", async () => {
  expect((await readFile("a.md", "---\nTags: a\nTAGS: b\n---\n")).rows).toMatchObject([{ tags: "a", TAGS: "b" }]);
});

test("front matter takes the options that a table does", async () => {
  const content = "---\nid: intro\ndate: 03/04/2020\n---\n";
  await expect(readFile("a.md", content)).rejects.toThrow("set the dateOrder option");
  expect((await readFile("a.md", content, { dateOrder: "dmy", id: "id" })).rows).toMatchObject([
    { id: "intro", date: "2020-04-03" },
  ]);
});

test.each([
  ["a.md", "---\na: 1\na: 2\n---\n", "a.md:3: the front matter is not valid"],
  ["a.md", `---\nb: 1\na: ${"[".repeat(20_000)}\n---\n`, "a.md:3: the front matter is nested more than 32 deep"],
  ["a.md", `---\na: ${"{".repeat(32)}${"}".repeat(32)}\n---\n`, "a.md:2: the front matter is nested more than 32"],
  ["a.md", `---\na:\n${"- ? ".repeat(500)}x\n---\n`, "a.md:3: the front matter is nested more than 32 deep"],
  ["a.md", `---\n${"a: 1\n".repeat(3000)}---\n`, "a.md:2002: the front matter has more than 2000 keys"],
  ["a.md", `---\na: {${"b,".repeat(3000)}}\n---\n`, "a.md:2: the front matter has more than 2000 keys"],
  ["a.md", `---\na: [${"&b c, *b, ".repeat(1001)}]\n---\n`, "a.md:2: the front matter has more than 1000 aliases"],
  ["a.md", `---\nb: 1\na: [b,${"? ".repeat(16_000)}]\n---\n`, "a.md:3: the front matter is not valid"],
  ["a.md", `+++\n${"a.".repeat(20_000)}b = 1\n+++\n`, "a.md:1: the front matter is nested too deep"],
  ["a.md", "+++\na = 1\nb = ?\n+++\n", "a.md:3: the front matter is not valid"],
  ["a.trec", `${TREC}\n<DOC>\n<DOCNO>4</DOCNO>`, "a.trec:20: a <DOC> is not closed"],
  ["a.warc", WARC.subarray(0, -6), "a WARC record is cut short"],
  ["a.mbox", "Dear Ann,\n", "a.mbox:1: expected a mail header"],
])("a broken %s is an error that says where", async (name, content, message) => {
  await expect(readFile(name, content)).rejects.toThrow(message);
});

test("a PDF with no text is reported", async () => {
  expect(await readFile("a.pdf", onePagePdf("Scan", ""))).toEqual({
    rows: [],
    notices: [expect.stringContaining("no text")],
  });
});

test("without its reader, a PDF is an error that names the package", () => {
  write({
    "a.pdf": onePagePdf("T", "x"),
    "hooks.mjs": `export const resolve = (name, context, next) => next(name === "unpdf" ? "absent-package" : name, context);`,
  });
  const script = `import { register } from "node:module";
    register("./hooks.mjs", import.meta.url);
    const { openInputs } = await import(${JSON.stringify(new URL("../../dist/index.js", import.meta.url))});
    for await (const _ of await openInputs(["a.pdf"]));`;
  const { stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(stderr).toContain("a.pdf: to read PDF, install the package unpdf@1.7");
});

test("in TREC, an element that is never closed takes nothing from the next of its name", async () => {
  const content = `<DOC><DOCNO>1</DOCNO>${"<HL>grain ".repeat(20_000)}<HL>Mills</HL></DOC>`;
  expect((await readFile("a.trec", content)).rows).toEqual([
    { id: "1", title: "Mills", text: "grain\n".repeat(20_000).trim() },
  ]);
});
