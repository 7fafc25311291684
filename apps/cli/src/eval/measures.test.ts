import type { Hit } from "@millrace/index";
import { expect, test } from "vitest";
import { inTrecOrder, measure } from "./measures.js";

const ranked = (ids: string): Hit[] => [...ids].map((id, i) => ({ id, score: -i }));

test("gain is linear, a negative grade gains nothing, and only MAP, MRR and recall look past the tenth hit", () => {
  const grades = new Map(Object.entries({ a: -2, b: 1, c: 3, k: 1, z: 2 }));
  expect(measure(ranked("abcdefghijk"), grades)).toEqual({
    "ndcg@10": expect.closeTo((1 / Math.log2(3) + 3 / 2) / (3 + 2 / Math.log2(3) + 1 / 2 + 1 / Math.log2(5)), 12),
    map: expect.closeTo((1 / 2 + 2 / 3 + 3 / 11) / 4, 12),
    "p@10": 0.2,
    mrr: 0.5,
    recall: 0.75,
  });
});

test("scores that are equal in single precision are ordered by the bytes of their ids, descending", () => {
  const hits = ["10", "9", "\uffff", "😀"].map((id, i) => ({ id, score: 1 - i * 1e-12 }));
  expect(inTrecOrder([...hits, { id: "0", score: 2 }]).map(({ id }) => id)).toEqual(["0", "😀", "\uffff", "9", "10"]);
});
