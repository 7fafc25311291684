import { Index } from "flexsearch";
import { drive } from "./in-memory.js";

// The default encoder merges doubled letters, and so would match other documents than the other engines do.
const index = new Index({ tokenize: "strict", encode: (text) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [] });
let documents = 0;

await drive({
  // FlexSearch recommends numbers as ids.
  add: ({ text }) => index.add(++documents, text),
  save() {
    const parts: [string, string][] = [];
    index.export((key: string, data: string): void => {
      parts.push([key, data]);
    });
    return JSON.stringify(parts);
  },
  load(saved) {
    const parts: [string, string][] = JSON.parse(saved);
    for (const [key, data] of parts) index.import(key, data);
  },
  search: (words, operator, limit) => index.search(words, { limit, suggest: operator === "OR" }).length,
});
