import { invalidArgument, positiveInteger } from "../arguments.js";

/**
 * Cuts `rows` into `nchunk` parts, never parting rows that agree on all of `cols`. Keys are dealt in the order they
 * first appear, in runs whose lengths differ by one at most. Within a part, rows keep their order.
 */
export function chunkRows<R extends object>(rows: readonly R[], nchunk: number, cols: readonly string[]): R[][] {
  positiveInteger("nchunk", nchunk);
  if (cols.length === 0) throw invalidArgument("cols must name at least one column");
  const ranks = new Map<string, number>();
  const rowRanks = rows.map((row, index) => {
    const key = JSON.stringify(cols.map((col) => keyPart(row, col, index)));
    if (!ranks.has(key)) ranks.set(key, ranks.size);
    return ranks.get(key) as number;
  });
  if (nchunk > ranks.size) throw invalidArgument(`nchunk is ${nchunk}, but the rows have only ${ranks.size} keys`);
  const parts = Array.from({ length: nchunk }, (): R[] => []);
  for (const [index, rank] of rowRanks.entries()) parts[Math.floor((rank * nchunk) / ranks.size)].push(rows[index]);
  return parts;
}

function keyPart(row: object, col: string, index: number): string {
  if (!(col in Object(row))) throw invalidArgument(`row ${index} has no column "${col}": set cols to the key columns`);
  const value: unknown = Reflect.get(row, col);
  return typeof value === "object" ? JSON.stringify(value) : `${typeof value} ${String(value)}`;
}
