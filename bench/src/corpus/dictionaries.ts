import { existsSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import type { Entry } from "./jsonl.js";

const DICTIONARIES = ["gcide", "wn", "foldoc"];
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** The entries of Debian's dictd dictionaries, as published. */
export function* dictionaryEntries(): Generator<Entry> {
  for (const name of DICTIONARIES) yield* entriesOf(name);
}

function* entriesOf(name: string): Generator<Entry> {
  const base = `/usr/share/dictd/${name}`;
  if (!existsSync(`${base}.index`)) {
    const packages = DICTIONARIES.map((dictionary) => `dict-${dictionary}`).join(" ");
    throw new Error(`${base}.index is missing: apt-get install ${packages}, or give --corpus FILE`);
  }
  const body = gunzipSync(readFileSync(`${base}.dict.dz`));
  // Several headwords may share an entry. Those that start with 00 describe the database itself.
  const seen = new Set<string>();
  for (const line of readFileSync(`${base}.index`, "utf8").split("\n")) {
    const [title, offset, length] = line.split("\t");
    if (!length || title.startsWith("00") || seen.has(offset)) continue;
    seen.add(offset);
    const start = parseNumber(offset);
    yield { id: `${name}-${seen.size}`, title, text: body.toString("utf8", start, start + parseNumber(length)) };
  }
}

function parseNumber(digits: string): number {
  return [...digits].reduce((number, digit) => number * DIGITS.length + DIGITS.indexOf(digit), 0);
}
