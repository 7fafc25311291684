// Rows and tables, against csv-parse and against the cells that they were written from.
import { deepEqual, equal } from "node:assert/strict";
import { createRequire } from "node:module";
import fc from "fast-check";
import { ReadTableProducer } from "../../../packages/streamer/src/index.js";
import { quoting, RowSyntax } from "../../../packages/streamer/src/producers/table/row-syntax.js";
import { FORMATS } from "../formats.js";
import { target } from "../harness.js";
import { inPieces, inUtf8, mutated, pieceSizes, toBytes } from "../inputs.js";
import { refusedOr } from "../oracles.js";

const { parse } = createRequire(new URL("../../../packages/streamer/", import.meta.url))("csv-parse/sync");

const cell = fc.string({ unit: fc.constantFrom(...'aé,;\t" \n'), maxLength: 6 });

const tables = fc.record({
  rows: fc.array(fc.tuple(cell, cell, cell), { minLength: 1 }),
  sep: fc.constantFrom(",", ";", "\t"),
  lineEnd: fc.constantFrom("\n", "\r\n"),
  sizes: pieceSizes,
});

/** A table that is written properly gives back its cells. */
export const rows = target(tables, async ({ rows, sep, lineEnd, sizes }) => {
  const written = (text: string): string =>
    /^ *"|\n/.test(text) || text.includes(sep) ? `"${text.replaceAll('"', '""')}"` : text;
  const bytes = Buffer.from(rows.map((row) => row.map(written).join(sep) + lineEnd).join(""));
  deepEqual(parse(bytes, { ...quoting('"'), delimiter: sep, record_delimiter: lineEnd }), rows);

  const syntax = new RowSyntax({ sep, quote: '"' });
  let start = 0;
  for (const row of rows) {
    const end = syntax.end(bytes, start, false);
    deepEqual(syntax.split(bytes.toString("utf8", start, end - lineEnd.length)), row, "a row is split wrongly");
    start = end;
  }
  const table = new ReadTableProducer(inPieces(bytes, sizes), { sep, columnTypes: "string" });
  const filled = rows.filter((row) => row.join("").trim() !== "");
  deepEqual((await table.getPoints(-1)).map(Object.values), filled, "a table is read wrongly");
});

const CODES = ["INVALID_ENCODING", "INVALID_TABLE", "MALFORMED_RECORD"];

const damaged = fc.record({
  contents: mutated(FORMATS["a.csv"], inUtf8),
  options: fc.record(
    {
      header: fc.boolean(),
      fill: fc.boolean(),
      sep: fc.constantFrom(",", ";", ""),
      comment: fc.constant("#"),
      skip: fc.nat(2),
    },
    { requiredKeys: [] },
  ),
  sizes: pieceSizes,
});

/** Any other gives the same rows, warnings or error however its bytes arrive. */
export const readTable = target(damaged, async ({ contents, options, sizes }) => {
  const read = async (pieces: readonly number[]) => {
    const warnings: string[] = [];
    const onWarning = ({ message }: Error): number => warnings.push(message);
    const table = new ReadTableProducer(inPieces(toBytes(contents), pieces), { ...options, onWarning });
    const points = await refusedOr(CODES, () => table.getPoints(-1));
    await table.close();
    if (points instanceof Error) equal(points.message.slice(0, 6), "input:", "an error names no place");
    return points instanceof Error ? points.code : { points, warnings };
  };
  deepEqual(await read(sizes), await read([contents.length]), "the size of a read changes the table");
});
