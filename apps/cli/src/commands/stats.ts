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
  const brief = (value: unknown): string => printable(String(value)).replace(/^(.{24}).+/u, "$1…");
  const values = stats.values.map(({ name, type, values, misfits, min, max }) => [
    printable(name),
    type,
    ...[values, misfits].map(formatCount),
    ...[min, max].map(brief),
  ]);
  const tables = [whole, table([["Field", "Documents", "Terms", "Postings", "Occurrences"], ...fields])];
  if (values.length > 0)
    tables.push(table([["Filter, sort or count by", "Type", "Values", "Misfits", "Least", "Greatest"], ...values]));
  return tables.join("\n");
}

export async function stats(dir: string, { json }: { readonly json?: boolean }): Promise<void> {
  const index = await openIndex(dir);
  try {
    process.stdout.write(json ? `${toJson(index.stats())}\n` : describe(index.stats()));
  } finally {
    await index.close();
  }
}
