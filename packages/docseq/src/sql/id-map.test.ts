import fc from "fast-check";
import { expect, test } from "vitest";
import { IdMap } from "./id-map.js";

test("the id map is an array and its inverse", () => {
  const ids = fc.array(fc.oneof(fc.nat(4000).map(String), fc.string({ unit: "binary" })), {
    maxLength: 4000,
    size: "max",
  });
  fc.assert(
    fc.property(ids, (given) => {
      const map = new IdMap();
      const distinct = [...new Set(given)];
      expect(given.filter((id) => map.add(id))).toEqual(distinct);
      expect(distinct.map((_, number) => map.idOf(number))).toEqual(distinct);
      expect(distinct.map((id) => map.numberOf(id))).toEqual([...distinct.keys()]);
      expect([map.size, map.numberOf("no such id in the map")]).toEqual([distinct.length, -1]);
    }),
    { numRuns: 10 },
  );
});
