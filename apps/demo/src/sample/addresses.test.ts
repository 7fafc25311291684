import { expect, test } from "vitest";
import { paragraphsOf, readParagraphs } from "./addresses.js";

test("paragraphs end with a sentence, not with a title or an initial, and lose nothing", () => {
  const text = `${"Word ".repeat(110)}said Mr. John F. Kennedy. Then he sat down.`;
  expect(paragraphsOf(text)).toEqual([text.slice(0, -18), "Then he sat down."]);
});

test("the sample has all 233 addresses, and no id twice", () => {
  const ids = Array.from(readParagraphs(), ({ id }) => id);
  expect([ids.filter((id) => id.endsWith(":1")).length, new Set(ids).size]).toEqual([233, ids.length]);
});
