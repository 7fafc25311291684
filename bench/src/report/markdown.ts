import type { Check } from "../checks.js";

export type Cell = string | number | undefined;

/** Markdown, and what was checked while it was measured. */
export interface Report {
  report: string;
  checks: Check[];
}

const FAILURES_SHOWN = 5;

/** Three significant digits, or the whole number where that has more. */
export function formatCell(cell: Cell): string {
  if (typeof cell !== "number") return cell ?? "n/a";
  if (cell >= 100) return cell.toFixed(0);
  return cell.toFixed(cell >= 10 ? 1 : 2);
}

/** Padded, so that it reads as well in a terminal. The first column holds the rows' names. */
export function table(header: string[], rows: Cell[][]): string {
  const [head, ...body] = [header, ...rows].map((row) => row.map(formatCell));
  const widths = head.map((title, i) => Math.max(3, title.length, ...body.map((row) => row[i].length)));
  const rule = widths.map((width, i) => (i === 0 ? "-" : ":").padStart(width, "-"));
  const pad = (cell: string, i: number): string => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return [head, rule, ...body].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

export function checksReport(checks: Check[]): string[] {
  const lines = checks.flatMap(({ claim, failures }) => [
    failures.length === 0 ? `- ok: ${claim}` : `- FAILED ${failures.length} times: ${claim}`,
    ...failures.slice(0, FAILURES_SHOWN).map((failure) => `  - ${failure}`),
  ]);
  return lines.length > 0 ? ["### Checks", lines.join("\n")] : [];
}
