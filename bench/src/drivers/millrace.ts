import { isDeepStrictEqual } from "node:util";
import { openIndex, openWriter } from "@millrace/index";
import { readEntries } from "../corpus/jsonl.js";
import { dispatch, printRounds, readLines } from "./protocol.js";

/** What a scenario changes about searching. */
export interface Variant {
  open?: { cacheMB: number };
  search?: { snippets: boolean };
}

async function query(dir: string, file: string, mode: string, seconds: string, variant = "{}"): Promise<void> {
  const { open, search }: Variant = JSON.parse(variant);
  const index = await openIndex(dir, open);
  const options = { limit: 10, ...search };
  if (mode === "count") printRounds(file, seconds, (text) => index.count(text));
  else printRounds(file, seconds, (text) => index.search(text, options).hits.length);
  await index.close();
}

/** Prints the queries whose top ten differ, in an id or a score, from those of exhaustive scoring. */
async function verify(dir: string, file: string, variant = "{}"): Promise<void> {
  const { open }: Variant = JSON.parse(variant);
  const index = await openIndex(dir, open);
  const top10 = (text: string, exhaustive: boolean): [string, number][] =>
    index.search(text, { limit: 10, exhaustive }).hits.map(({ id, score }) => [id, score]);
  const wrong = readLines(file).filter((text) => !isDeepStrictEqual(top10(text, false), top10(text, true)));
  console.log(JSON.stringify(wrong));
  await index.close();
}

/** Builds an index of `count` segments of nearly equal size. */
async function segments(corpus: string, dir: string, count: string): Promise<void> {
  let total = 0;
  for await (const _ of readEntries(corpus)) total++;
  const wanted = Math.min(Number(count), total);

  const writer = await openWriter(dir, { store: false, merge: false });
  let added = 0;
  let commits = 0;
  for await (const entry of readEntries(corpus)) {
    await writer.add(entry);
    added++;
    if (added * wanted < total * (commits + 1)) continue;
    await writer.commit();
    commits++;
  }
  await writer.close();

  const index = await openIndex(dir);
  const made = index.stats().segments;
  await index.close();
  if (made !== wanted) throw new Error(`${wanted} commits made ${made} segments`);
}

await dispatch({ query, verify, segments });
