import { openIndex, openWriter, type SearchOptions } from "@millrace/index";
import { readEntries } from "../corpus/jsonl.js";
import { isProximity } from "../queries/query.js";
import { dispatch, printRounds, readLines } from "./protocol.js";

/** What a scenario or a check changes about searching. */
export interface Variant {
  open?: { cacheMB: number };
  search?: { snippets?: boolean; scorer?: string; exhaustive?: boolean };
}

export type TopList = [id: string, score: number][];

/** Each query's options, chosen beforehand so that telling its syntax is not timed. */
function optionsByQuery(file: string, search: Variant["search"]): Map<string, SearchOptions> {
  const simple: SearchOptions = { limit: 10, syntax: "simple", ...search };
  const interval: SearchOptions = { ...simple, syntax: "interval" };
  return new Map(readLines(file).map((text) => [text, isProximity(text) ? interval : simple]));
}

async function query(dir: string, file: string, mode: string, seconds: string, variant = "{}"): Promise<void> {
  const { open, search }: Variant = JSON.parse(variant);
  const index = await openIndex(dir, open);
  const options = optionsByQuery(file, search);
  if (mode === "count") printRounds(file, seconds, (text) => index.count(text, options.get(text)));
  else printRounds(file, seconds, (text) => index.search(text, options.get(text)).hits.length);
  await index.close();
}

/** Prints each query's top ten. */
async function top(dir: string, file: string, variant = "{}"): Promise<void> {
  const { open, search }: Variant = JSON.parse(variant);
  const index = await openIndex(dir, open);
  const options = optionsByQuery(file, search);
  const top10 = (text: string): TopList =>
    index.search(text, options.get(text)).hits.map(({ id, score }) => [id, score]);
  console.log(JSON.stringify(readLines(file).map(top10)));
  await index.close();
}

/** Builds an index in `count` commits of nearly equal size, and merges nothing. */
async function segments(corpus: string, dir: string, count: string): Promise<void> {
  let total = 0;
  for await (const _ of readEntries(corpus)) total++;
  const wanted = Math.min(Number(count), total);

  // The writer cuts a commit that outgrows its buffer into several segments, so the buffer is as large as can be.
  const writer = await openWriter(dir, { store: false, merge: false, threads: 1, memoryMB: 1024 });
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
}

await dispatch({ query, top, segments });
