import { type IndexStats, openIndex } from "@millrace/index";
import { formatBytes, formatCount, printable, table, toJson } from "../text.js";

function describe(stats: IndexStats): string {
  const whole = table([
    ["Documents", formatCount(stats.documents)],
    ["Deleted", formatCount(stats.deleted)],
    ["Segments", formatCount(stats.segments)],
    ["Size", formatBytes(stats.bytes)],
    ["Language", stats.language ?? "none"],
    ["Text stored", stats.stored ? "yes" : "no"],
    ["Format version", String(stats.formatVersion)],
  ]);
  const fields = stats.fields.map(({ name, documents, terms, postings, occurrences }) => [
    printable(name),
    ...[documents, terms, postings, occurrences].map(formatCount),
  ]);
  return `${whole}\n${table([["Field", "Documents", "Terms", "Postings", "Occurrences"], ...fields])}`;
}

export async function stats(dir: string, { json }: { readonly json?: boolean }): Promise<void> {
  const index = await openIndex(dir);
  try {
    process.stdout.write(json ? `${toJson(index.stats())}\n` : describe(index.stats()));
  } finally {
    await index.close();
  }
}
