import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { quoting, RowSyntax } from "./row-syntax.js";

const syntax = new RowSyntax({ sep: ",", quote: '"' });

function rowsOf(text: string): (string[] | undefined)[] {
  const bytes = Buffer.from(text);
  const rows: (string[] | undefined)[] = [];
  for (let start = 0; start < bytes.length; ) {
    const found = syntax.end(bytes, start, true);
    const end = found === -1 ? bytes.length : found;
    rows.push(syntax.split(bytes.toString("utf8", start, end).replace(/\r?\n$/, "")));
    start = end;
  }
  return rows;
}

const anyText = fc.string({ unit: fc.constantFrom("a", "é", ",", '"', "\n", " "), maxLength: 12 });

test("rows are found and split as csv-parse does it", () => {
  const field = fc.oneof(
    anyText.map((text) => `"${text.replaceAll('"', '""')}"`),
    fc.constantFrom("", "a", '5" nail', '"so" it is', 'a""b'),
  );
  const row = fc.array(field, { minLength: 2, maxLength: 4 }).map((fields) => fields.join());
  fc.assert(
    fc.property(fc.array(row), fc.constantFrom("\n", "\r\n"), (rows, lineEnd) => {
      const text = rows.join(lineEnd);
      expect(rowsOf(text)).toEqual(parse(text, { ...quoting('"'), relax_column_count: true }));
    }),
  );
});

test("a row's end does not depend on how much of what follows is seen", () => {
  fc.assert(
    fc.property(anyText, anyText, (seen, unseen) => {
      const end = syntax.end(Buffer.from(seen), 0, false);
      if (end === -1) return;
      expect(syntax.end(Buffer.from(seen + unseen), 0, true)).toBe(end);
      expect([end, -1]).toContain(syntax.end(Buffer.from(seen).subarray(0, end), 0, true));
    }),
    { numRuns: 2000 },
  );
});

test("an unclosed quote spoils one line", () => {
  expect(rowsOf('1,"open\n2,plain\n3, "a,b" \n4,"open\n5,last')).toEqual([
    undefined,
    ["2", "plain"],
    ["3", "a,b"],
    undefined,
    ["5", "last"],
  ]);
});
