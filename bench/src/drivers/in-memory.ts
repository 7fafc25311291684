import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Entry, readEntries } from "../corpus/jsonl.js";
import { secondsOf } from "../run.js";
import { dispatch, printRounds } from "./protocol.js";

/** A library whose index lives in memory, and reaches the querying process as a saved string. */
export interface InMemoryLibrary {
  add(entry: Entry): void;
  save(): string;
  load(saved: string): void;
  /** Returns the number of hits, at most `limit`. */
  search(words: string, operator: "AND" | "OR", limit: number): number;
}

/** A 32-bit integer, which V8 handles faster than Infinity. */
const NO_LIMIT = 2 ** 30 - 1;

export async function drive(library: InMemoryLibrary): Promise<void> {
  async function index(corpus: string, dir: string): Promise<void> {
    for await (const entry of readEntries(corpus)) library.add(entry);
    mkdirSync(dir, { recursive: true });
    console.log(secondsOf(() => writeFileSync(join(dir, "index.json"), library.save())));
  }

  function query(dir: string, file: string, mode: string, seconds: string): void {
    library.load(readFileSync(join(dir, "index.json"), "utf8"));
    const limit = mode === "count" ? NO_LIMIT : 10;
    printRounds(file, seconds, (text) =>
      library.search(text.replaceAll("+", ""), text.startsWith("+") ? "AND" : "OR", limit),
    );
  }

  await dispatch({ index, query });
}
