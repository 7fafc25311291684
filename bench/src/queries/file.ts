import { readFileSync } from "node:fs";
import { kindOf, type Query } from "./query.js";

/** Each line is a query, or a JSON object with `query` and optional `tags`. */
export function readQueries(file: string): Query[] {
  const queries: Query[] = [];
  for (const [i, line] of readFileSync(file, "utf8").split("\n").entries()) {
    if (!line.trim()) continue;
    const { query, tags = [] } = parseLine(line.trim());
    if (typeof query !== "string" || !query.trim()) throw new Error(`${file}:${i + 1} holds no query`);
    const text = query.trim().replace(/\s+/g, " ");
    queries.push({ text, kind: kindOf(text), source: "file", tags });
  }
  return queries;
}

function parseLine(line: string): { query?: unknown; tags?: string[] } {
  try {
    return line.startsWith("{") ? JSON.parse(line) : { query: line };
  } catch {
    return {};
  }
}
