import { createReadStream, createWriteStream } from "node:fs";
import { mkdir, rename } from "node:fs/promises";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";

export type Entry = { id: string; title?: string; text: string };
export type Entries = Iterable<Entry> | AsyncIterable<Entry>;

const CHUNK_LENGTH = 1 << 20;

export async function* readEntries(file: string): AsyncGenerator<Entry> {
  let number = 0;
  for await (const line of createInterface({ input: createReadStream(file), crlfDelay: Infinity })) {
    number++;
    const entry = parseEntry(line);
    if (!entry) throw new Error(`${file}:${number} is not a JSON object with a string id and text`);
    yield entry;
  }
}

function parseEntry(line: string): Entry | undefined {
  try {
    const entry: Entry = JSON.parse(line);
    return typeof entry.id === "string" && typeof entry.text === "string" ? entry : undefined;
  } catch {
    return undefined;
  }
}

/** The file appears only when whole, so that an interrupted run leaves no short corpus in the cache. */
export async function writeEntries(file: string, entries: Entries): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  await pipeline(chunks(entries), createWriteStream(`${file}.partial`));
  await rename(`${file}.partial`, file);
}

async function* chunks(entries: Entries): AsyncGenerator<string> {
  let pending = "";
  for await (const entry of entries) {
    pending += `${JSON.stringify(entry)}\n`;
    if (pending.length < CHUNK_LENGTH) continue;
    yield pending;
    pending = "";
  }
  yield pending;
}
