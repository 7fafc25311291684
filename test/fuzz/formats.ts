// Samples of each format that is read, by a file's name.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { inUtf8, type Language } from "./inputs.js";

/** Tokens, with bars between them. */
const list = (tokens: string): string[] => tokens.split("|");

const PAGE = `<!doctype html><html><head><meta charset="utf-8"><title>The weir</title>
<meta name="description" content="A low dam"><style>p { color: red }</style></head>
<body><h1>Caf&eacute; é</h1><!-- unseen --><p>Water <b>falls</b> <a href="/race">here</a><img alt="a sluice">
<div hidden>no</div><svg><title>drawing</title></svg><script>1 < 2</script></body></html>`;

const MAIL = `From: =?utf-8?q?Ren=C3=A9e?= <renee@example.org>
To: miller@example.org
Subject: =?iso-8859-1?b?Q2Fm6Q==?= and
 flour
Date: Sun, 31 Mar 2024 14:30:00 +0200
Message-ID: <1@example.org>
Content-Type: multipart/mixed; boundary="cut"

--cut
Content-Type: text/plain; charset=iso-8859-1; format=flowed
Content-Transfer-Encoding: quoted-printable

Two sacks of caf=E9 =
flour.
>From the mill.
--cut
Content-Type: text/html
Content-Transfer-Encoding: base64

PHA+V2hlZWw8L3A+
--cut
Content-Type: message/rfc822
Content-Disposition: attachment; filename*=utf-8''old.eml

Subject: earlier

Stones.
--cut--
`;

const ENVELOPE = "From renee@example.org Sun Mar 31 14:30:00 2024\n";

function warcRecord(type: string, block: string): string {
  const headers = `WARC-Type: ${type}\r\nWARC-Target-URI: <http://example.org/${block.length}>\r\nWARC-Date: 2024-03-31`;
  return `WARC/1.0\r\n${headers}\r\nContent-Length: ${block.length}\r\n\r\n${block}\r\n\r\n`;
}

const response = (header: string, body: string): string =>
  warcRecord("response", `HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n${header}\r\n\r\n${body}`);

const JSON_TOKENS = list('{|}|[|]|"|:|,|\\"|\\u00|"id":|"_id":|{"a":|[{|}]|"data":|null|1.50|//|/*|*/|"3/4/2020"|{}');
const TABLE_TOKENS = [...list(',|;|\t|"|""|"a"b|\n|id|sep=;\n|#|1,234|1.234,5|03/04/2020|31.03.2024|(3)|="007"'), "|"];
const HTML_TOKENS = list(
  "<|>|</|<b>|</b>|<p>|</p>|<div>|<a href=x>|</a>|<h1>|<title>|<script>|<svg>|<!--|-->|<![CDATA[|&|&#|&#xd800;|&amp;|<meta |charset=|utf-16|<i | x=",
);
const MAIL_TOKENS = list(
  '--cut\n|--cut--|--cut|=?|?=|=?utf-8?b?|=?x?q?a?=|=|=\n|;|; a=b|*0*=|"|\n |\nconstructor: a|\n__proto__: a|\nTo: a|\nContent-Type: |multipart/alternative|message/rfc822|; charset=|utf-16|utf-7|; boundary=|; name=|; format=|base64|\n>From |>|(',
);

const BUILT_IN: Record<string, Language> = {
  "a.json": {
    samples: [
      '[{"id": 1, "text": "a \\"b\\" ]"},\n {"_id": {"$oid": "x"}, "n": [9007199254740993, {"é": null}]}]',
      '{"count": 2, "data": [\n{"day": "31/03/2024"},\n{"day": "1/2/2024"}\n], "next": {"page": "}"}}',
      '{\n  "title": "one"\n}\n{\n  "title": "two"\n}\n',
      '{"a": {"text": "one"}, "b": {"text": "two", "id": 2}, "": {}}',
      '{\n  // why\n  "a": {"text": "one"}, /* and */\n  "b": {"text": "two"},\n}\n',
    ].map(inUtf8),
    tokens: JSON_TOKENS,
  },
  "a.jsonl": {
    samples: [inUtf8('{"id": "a", "text": "é"}\n\n{"id": 1.0, "day": "Mar 31, 2024"}\r\n{"a": {"b": [1e400]}}\n')],
    tokens: JSON_TOKENS,
  },
  "a.csv": {
    samples: [
      'id,Unit Price,note\n1,"1,234.5","two\nlines"\n2,3,"a ""b"""\r\n\n3,(4),plain\n',
      "Sacks by day\n\nday;weight;ok\n31.03.2024;1.234,5;TRUE\n01.04.2024;7;false\n",
      "sep=|\nname|n\ncaf\xe9 cr\xe8me|1\n",
      Buffer.from("\ufeffa,b\r\né,2\r\n", "utf16le").toString("latin1"),
    ],
    tokens: TABLE_TOKENS,
  },
  "a.tsv": { samples: ['name\tsize\n"Nail" of iron\t5"\nbolt\t\n'], tokens: TABLE_TOKENS },
  "a.html": { samples: [inUtf8(PAGE), PAGE.replace("utf-8", "latin1")], tokens: HTML_TOKENS },
  "a.md": {
    samples: [
      "---\ntitle: Weirs\ndate: 31 March 2024\ntags: [a, &b b, *b]\nid: 007\n---\n# Heading\n\n*Some* [text](x) ![alt](y)\n",
      '+++\ntitle = "Weirs"\nn = 9007199254740993\nday = 2024-03-31\n[more]\na = 1.5\n+++\n> A <script> is `code`.\n',
    ],
    tokens: list(
      "---\n|+++\n|...\n|a: |text: |title: |- |[|]|{|}|&a |*a|!!|? |# |> |`|*|_|<script>|<title|<b>|](|\n  ",
    ),
  },
  "a.eml": { samples: [MAIL, MAIL.replaceAll("\n", "\r\n")], tokens: MAIL_TOKENS },
  "a.mbox": {
    samples: [`${ENVELOPE}Subject: one\n\nFrom here on.\n\n${ENVELOPE}${MAIL}\n${ENVELOPE}To: a\n\ncaf\xe9 cr\xe8me\n`],
    tokens: [...MAIL_TOKENS, ENVELOPE, "\nFrom "],
  },
  "a.trec": {
    samples: [
      "<DOC>\n<DOCNO> A-1 </DOCNO>\n<HEADLINE>Mills</HEADLINE>\n<TEXT>Grain &amp; flour</TEXT>\n</DOC>\n<doc id='2'><p>x</doc>\n",
      `<!-- a crawl -->\n<DOC><DOCNO>W</DOCNO><DOCHDR>\nhttp://example.org/\nContent-Type: text/html; charset=gbk\n</DOCHDR>${inUtf8(PAGE)}</DOC>`,
    ],
    tokens: [...list("<DOC>|</DOC>|<doc |<DOCNO>|</DOCNO>|<DOCHDR>|</DOCHDR>|<HL>|</HL>|<ti |<?|<a"), ...HTML_TOKENS],
  },
  "a.warc": {
    samples: [
      warcRecord("warcinfo", "about") + response("Transfer-Encoding: chunked", "3\r\n<p>\r\n4\r\nweir\r\n0\r\n\r\n"),
      response("Content-Encoding: gzip", gzipSync("<p>race").toString("latin1")) + warcRecord("conversion", "text"),
    ],
    tokens: list(
      "WARC/1.0\r\n|\r\n\r\n|Content-Length: |\nconstructor: a|\n__proto__: a|br|deflate|404|ffffffff|1\r\na",
    ),
  },
  "a.txt": {
    samples: ["one\r\ntwo \x1b[1;31mred\x1b[0m\n", "caf\xe9 cr\xe8me br\xfbl\xe9e", gzipSync("é\n").toString("latin1")],
    tokens: list("\x1b[|\x1b]|\x1b|1;|m|\x07|a\tb\n"),
  },
};

const LARGEST_SAMPLE = 16 * 1024;

/** The small files under the folder that `--samples` names. */
function extraSamples(name: string): string[] {
  const folder = process.env.FUZZ_SAMPLES;
  if (folder === undefined) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((file) => join(folder, file))
    .filter((path) => extname(path) === extname(name) && statSync(path).size <= LARGEST_SAMPLE)
    .map((path) => readFileSync(path, "latin1"));
}

const all = (part: keyof Language): string[] => Object.values(BUILT_IN).flatMap((language) => language[part]);

/** A file with no extension is known by its first bytes. */
export const FORMATS: Readonly<Record<string, Language>> = Object.fromEntries([
  ...Object.entries(BUILT_IN).map(([name, { samples, tokens }]) => [
    name,
    { samples: [...samples, ...extraSamples(name)], tokens },
  ]),
  ["unnamed", { samples: all("samples"), tokens: all("tokens") }],
]);
