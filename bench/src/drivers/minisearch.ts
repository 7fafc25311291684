import MiniSearch, { type Options } from "minisearch";
import type { Entry } from "../corpus/jsonl.js";
import { drive } from "./in-memory.js";

const OPTIONS: Options<Entry> = { fields: ["text"] };
let index = new MiniSearch<Entry>(OPTIONS);

await drive({
  add: (entry) => index.add(entry),
  save: () => JSON.stringify(index),
  load(saved) {
    index = MiniSearch.loadJSON(saved, OPTIONS);
  },
  // MiniSearch has neither a limit nor a count: it ranks every match.
  search: (words, combineWith, limit) => Math.min(index.search(words, { combineWith }).length, limit),
});
