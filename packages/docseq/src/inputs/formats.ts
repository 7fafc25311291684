import { extname } from "node:path";

/** The formats that can be read. */
export type Format = "jsonl" | "text";

/** A format that can be read, or the name of one that would be misread as text. */
export type Detected = Format | { readonly unsupported: string };

const unsupported = (name: string, ...extensions: string[]): [string, Detected][] =>
  extensions.map((extension) => [extension, { unsupported: name }]);

const BY_EXTENSION: ReadonlyMap<string, Detected> = new Map<string, Detected>([
  [".jsonl", "jsonl"],
  [".ndjson", "jsonl"],
  [".txt", "text"],
  [".text", "text"],
  [".md", "text"],
  [".markdown", "text"],
  ...unsupported("CSV", ".csv"),
  ...unsupported("TSV", ".tsv", ".tab"),
  ...unsupported("HTML", ".html", ".htm", ".xhtml"),
  ...unsupported("XML", ".xml", ".svg"),
  ...unsupported("SGML", ".sgml", ".trec"),
  ...unsupported("WARC", ".warc", ".wet"),
  ...unsupported("mail", ".mbox", ".eml"),
  ...unsupported("RTF", ".rtf"),
  ...unsupported("PDF", ".pdf"),
]);

const JSON_DOCUMENT: Detected = { unsupported: "JSON that is not one object per line" };

const BY_OPENING: readonly (readonly [RegExp, Detected])[] = [
  // An object that closes on its first line, or whose first line runs on past what was looked at.
  [/^\{[ \t]*(?:"[^\r\n]*)?\}[ \t]*(?:[\r\n]|$)|^\{[ \t]*"[^\r\n]*$/, "jsonl"],
  [/^(?:\[\s*)?\{\s*"/, JSON_DOCUMENT],
  [
    /^(?:(?:\/\/|# |```).*[\r\n]+)+\{[ \t]*".*\}[ \t]*(?:[\r\n]|$)/,
    { unsupported: "JSON under a comment or a code fence" },
  ],
  [/^<(?:!doctype html|html)\b/i, { unsupported: "HTML" }],
  [/^<\?xml\b/, { unsupported: "XML" }],
  [/^<DOC>/, { unsupported: "TREC" }],
  [/^WARC\/\d/, { unsupported: "WARC" }],
  [/^From \S+ +\w{3} \w{3} /, { unsupported: "mail" }],
  [/^\{\\rtf/, { unsupported: "RTF" }],
  [/^%PDF-/, { unsupported: "PDF" }],
];

/** Two or more short names joined by one delimiter. Prose has a space after its commas. */
const TABLE_HEADER: RegExp = /^"?[\p{L}_][\p{L}\p{N}_ .-]{0,39}"?(?:([,;\t])"?[\p{L}_][\p{L}\p{N}_ .-]{0,39}"?)+$/u;

/** The format of an input, from its name where that settles it and otherwise from `head`, the start of its text. */
export function detectFormat(name: string, head: string): Detected {
  const extension = extname(name.toLowerCase().replace(/\.gz$/, ""));
  const named = BY_EXTENSION.get(extension);
  if (named !== undefined) return named;
  const text = head.trimStart();
  const sniffed = BY_OPENING.find(([opening]) => opening.test(text))?.[1];
  // An empty pipe holds no documents, as empty JSON Lines do. As text it would be one.
  if (text === "" && (extension === "" || extension === ".json")) return "jsonl";
  if (extension === ".json") return sniffed === "jsonl" ? "jsonl" : JSON_DOCUMENT;
  return sniffed ?? (isTable(text) ? { unsupported: "CSV or TSV" } : "text");
}

/** Control characters other than tabs, line and page breaks, and the escape of terminal colours. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const BINARY_CONTROL: RegExp = /[^\P{Cc}\t-\r\u001b\u0080-\u009f]/u;

/** Whether `head` has a NUL, or is undecodable and has stray controls too, which text in a legacy encoding lacks. */
export function isBinary(head: string): boolean {
  // The last character may be undecodable only because the head cuts it short.
  return head.includes("\0") || (head.slice(0, -1).includes("\ufffd") && BINARY_CONTROL.test(head));
}

function isTable(text: string): boolean {
  const [header, row = ""] = text.split(/\r\n?|\n/, 2);
  const delimiter = TABLE_HEADER.exec(header)?.[1];
  return delimiter !== undefined && row.split(delimiter).length >= header.split(delimiter).length;
}
