import { type IndexStats, openIndex } from "@millrace/index";
import { formatBytes, formatCount, printable, toJson } from "../text.js";

/** The first column is aligned left, and the others right. */
function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const align = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => `${row.map(align).join("  ")}\n`).join("");
}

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
