import { invalidArgument } from "../arguments.js";
import { replaceFile } from "./replace-file.js";
import type { WorkItem } from "./work-list.js";

/** Rows in one write. */
const BATCH_SIZE: number = 1000;

/**
 * Writes an item's output, whole or not at all. `json` takes any value, `jsonl` an array, and `csv` an array of objects.
 * Bytes are written as they are in any format, and so is a string in any but `json`.
 */
export async function writeOutput(item: Pick<WorkItem<unknown>, "file" | "format">, output: unknown): Promise<void> {
  await replaceFile(item.file, encode(output, item.format));
}

function encode(output: unknown, format: string | undefined): string | Uint8Array | Iterable<string> {
  if (output instanceof Uint8Array) return output;
  if (format === "json") return jsonLine(output);
  if (typeof output === "string") return output;
  if (format !== "jsonl" && format !== "csv") {
    throw invalidArgument(
      `an output in the format ${format} must be bytes or a string; json, jsonl and csv take values`,
    );
  }
  if (!Array.isArray(output)) throw invalidArgument(`an output in the format ${format} must be an array of rows`);
  return format === "jsonl" ? inBatches(output, jsonLine) : csv(output);
}

function jsonLine(value: unknown): string {
  return `${JSON.stringify(value ?? null)}\n`;
}

function* csv(rows: readonly Record<string, unknown>[]): Generator<string> {
  if (rows.some((row) => typeof row !== "object" || row === null)) throw invalidArgument("a csv row must be an object");
  const names = [...new Set(rows.flatMap(Object.keys))];
  if (names.length > 0) yield csvLine(names);
  yield* inBatches(rows, (row) => csvLine(names.map((name) => row[name])));
}

function csvLine(values: readonly unknown[]): string {
  const cells = values.map(cellText).map((text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
  return `${cells.join(",")}\n`;
}

function cellText(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (value instanceof Date) return value.toISOString();
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function* inBatches<T>(rows: readonly T[], line: (row: T) => string): Generator<string> {
  for (let at = 0; at < rows.length; at += BATCH_SIZE)
    yield rows
      .slice(at, at + BATCH_SIZE)
      .map(line)
      .join("");
}
