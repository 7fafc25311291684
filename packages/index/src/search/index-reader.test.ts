import fc from "fast-check";
import { expect, test } from "vitest";
import { indexOf } from "../../test/support.js";
import { END } from "../low-level.js";

test("a reader gives a term's list by its text or its number", async () => {
  const reader = (await indexOf(["b a b", "c", "b"])).reader();
  const iterator = reader.documents(1);
  expect([reader.terms, iterator.term, iterator.termNumber, iterator.frequency]).toEqual([3, "b", 1, 2]);
  expect([iterator.nextDocument(), iterator.count(), [...iterator.positions()]]).toEqual([0, 2, [0, 2]]);
  expect([iterator.skipTo(1), iterator.nextDocument()]).toEqual([2, END]);
  expect([[...reader.documents("ab")], reader.documents("ab").termNumber]).toEqual([[], -1]);
  expect([reader.nextIterator().term, reader.nextIterator().term, reader.nextIterator()]).toEqual(["b", "c", null]);
  expect(() => reader.documents(3)).toThrow("a term number must be a whole number from 0 to 2, not 3");
});

test("the field must be named if there are several", async () => {
  const index = await indexOf([{ id: "a", title: "x", text: "y" }]);
  expect(index.reader("title").nextIterator().term).toBe("x");
  expect(() => index.reader()).toThrow("name the field to read; the index has: title, text");
});

test("terms are numbered and scanned in code point order, however they fall into blocks and segments", () => {
  // Long shared prefixes tie the dictionary's eight-byte keys; the last two letters are ordered differently in UTF-16.
  const word = fc
    .tuple(
      fc.constantFrom("", "aaaaaaaa", "a".repeat(20)),
      fc.string({ unit: fc.constantFrom(..."abcя\ua7b5\u{10428}"), minLength: 1, maxLength: 20 }),
    )
    .map((parts) => parts.join(""));
  const property = fc.asyncProperty(
    fc.array(word, { minLength: 1, maxLength: 900, size: "max" }),
    word,
    fc.boolean(),
    async (words, other, merge) => {
      const reader = (await indexOf(words, { commitEvery: 100, merge })).reader();
      const sorted = [...new Set(words)].sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
      expect(Array.from(sorted, () => reader.nextIterator().term)).toEqual(sorted);
      expect([reader.nextIterator(), reader.terms]).toEqual([null, sorted.length]);
      for (let number = 0; number < sorted.length; number += 7) {
        const holders = words.flatMap((each, i) => (each === sorted[number] ? [i] : []));
        expect([[...reader.documents(number)], reader.documents(sorted[number]).termNumber]).toEqual([holders, number]);
      }
      expect(reader.documents(other).termNumber).toBe(sorted.indexOf(other));
    },
  );
  return fc.assert(property, { numRuns: 12, endOnFailure: true });
});

test.each([1, 2])(
  "a reader gives terms, prefixes, frequencies and sizes, with a commit every %i",
  async (commitEvery) => {
    const reader = (await indexOf(["ant bee bee bean", "bee cow"], { commitEvery, merge: false })).reader();
    expect([reader.term(2), reader.termNumber("bee"), reader.termNumber("be")]).toEqual(["bee", 2, -1]);
    expect(["be", "bz", ""].map((prefix) => reader.prefixRange(prefix))).toEqual([
      { from: 1, to: 3 },
      { from: 3, to: 3 },
      { from: 0, to: 4 },
    ]);
    expect([...reader.termsStarting("be")]).toEqual(["bean", "bee"]);
    expect([reader.frequency("bee"), reader.occurrences(2), reader.frequency("dog")]).toEqual([2, 3, 0]);
    expect([reader.field.size(0), reader.field.size(1), reader.field.occurrences]).toEqual([4, 2, 6]);
  },
);

test.each([
  [{}, [true, true]],
  [{ positions: false }, [true, false]],
  [{ counts: false }, [false, false]],
])("a reader says what the lists of a field with %j keep", async (options, kept) => {
  const reader = (await indexOf(["a a"], { schema: { text: { type: "text", ...options } } })).reader();
  expect([reader.hasCounts, reader.hasPositions]).toEqual(kept);
});
