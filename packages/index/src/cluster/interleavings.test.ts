import fc from "fast-check";
import { expect, test } from "vitest";
import { several } from "../../test/random.js";
import { concatenation, listed, roundRobin } from "./interleavings.js";

/** The part of each document, when parts are asked in these turns and one that has run out is passed over. */
function deal(sizes, turns) {
  const left = [...sizes];
  return turns.filter((part) => left[part]-- > 0);
}

test("each way of numbering agrees with dealing the documents one at a time", () => {
  const cases = [fc.array(fc.nat(7), { minLength: 1, maxLength: 5 }), fc.array(fc.nat(5), { maxLength: 30 })];
  const property = fc.property(...cases, (sizes, turns) => {
    const inRuns = sizes.flatMap((size, part) => several(size, () => part));
    for (const [interleaving, parts] of [
      [concatenation(sizes), inRuns],
      [
        roundRobin(sizes),
        deal(
          sizes,
          several(7 * sizes.length, (i) => i % sizes.length),
        ),
      ],
      [listed(sizes, Uint8Array.from(turns)), deal(sizes, [...turns, ...inRuns])],
    ]) {
      const before = (part, document) => parts.slice(0, document).filter((each) => each === part).length;
      expect(parts.map((_, document) => interleaving.partOf(document))).toEqual(parts);
      expect(parts.map((part, document) => interleaving.numberOf(part, before(part, document)))).toEqual([
        ...parts.keys(),
      ]);
      const counts = (count) =>
        sizes.map((_, part) => several(parts.length + 3, (document) => count(part, document) + 0));
      expect(counts(interleaving.countBefore)).toEqual(counts(before));
    }
  });
  fc.assert(property, { numRuns: 300 });
});
