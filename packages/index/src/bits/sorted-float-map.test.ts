import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { refusal, seededRandom } from "../../test/support.js";
import { SortedFloatMap } from "./sorted-float-map.js";

const mapOf = (keys, options) =>
  new SortedFloatMap(
    keys.map((key) => [key, String(key)]),
    options,
  );

test("keys rise, with NaN last and -0 the same as 0", () => {
  const map = mapOf([NaN, 10, -0, Infinity, 2.5, -Infinity, 0, NaN]);
  expect([...map.keys()]).toEqual([-Infinity, 0, 2.5, 10, Infinity, NaN]);
  expect([map.size, map.get(-0), map.get(NaN), map.firstKey(), map.lastKey()]).toEqual([6, "0", "NaN", -Infinity, NaN]);
  expect([...mapOf([-0]).keys()]).toEqual([0]);
});

test("another order holds in views and copies", () => {
  const view = mapOf([1, 2, 3, 4], { compare: (a, b) => b - a }).tailMap(3);
  expect([...view.copy().set(9, "nine").values()]).toEqual(["nine", "3", "2", "1"]);
  expect(view.size).toBe(3);
});

test("a map prints as its entries", () => {
  expect(JSON.stringify(mapOf([2, 0.5]))).toBe('[[0.5,"0.5"],[2,"2"]]');
  expect(inspect(mapOf([2, 0.5]))).toContain("0.5 => '0.5', 2 => '2'");
});

test("a key that is not a number, a key outside a view and a backward view are refused", () => {
  expect(() => mapOf(["1"])).toThrow(refusal("INVALID_ARGUMENT", "not the string 1"));
  expect(() => mapOf([]).subMap(1, 2).set(2, "")).toThrow(refusal("INVALID_ARGUMENT", "keys from 1 before 2"));
  expect(() => mapOf([]).subMap(2, 1)).toThrow(refusal("INVALID_ARGUMENT", "cannot start at 2"));
});

test("a map may be changed while it is iterated", () => {
  const map = mapOf([1, 2, 3, 4]);
  const seen = [];
  map.forEach((_, key) => {
    seen.push(key);
    map.delete(key);
    if (key === 1) map.set(2.5, "").delete(3);
  });
  expect([seen, map.size]).toEqual([[1, 2, 2.5, 4], 0]);
});

test("a map, its views and their cursors agree with an array that has a slot for each key", () => {
  const keys = [-Infinity, ...Array.from({ length: 300 }, (_, i) => (i - 150) / 4), Infinity, NaN];
  const property = fc.property(fc.noShrink(fc.integer()), (seed) => {
    const random = seededRandom(seed);
    const slots = keys.map((_, slot) => (random(3) ? slot : undefined));
    const entriesIn = (from, to) => keys.map((key, slot) => [key, slots[slot]]).slice(from, to);
    const present = (from, to) => entriesIn(from, to).filter(([, value]) => value !== undefined);
    const views = [{ map: new SortedFloatMap(present(0, keys.length)), from: 0, to: keys.length }];
    for (let step = 0; step < 40; step++) {
      const { map, from, to } = views[random(views.length)];
      const slot = [from, to, keys.length, random(keys.length), random(keys.length)][random(5)];
      const at = Math.max(0, Math.min(keys.length - 1, slot - random(2)));
      const isInside = at >= from && at < to;
      const value = isInside ? slots[at] : undefined;
      expect([map.get(keys[at]), map.has(keys[at])]).toEqual([value, value !== undefined]);

      const action = random(12);
      const end = at + random(keys.length - at);
      if (action === 0) views.push({ map: map.headMap(keys[at]), from, to: Math.min(to, at) });
      else if (action === 1) views.push({ map: map.tailMap(keys[at]), from: Math.max(from, at), to });
      else if (action === 2) {
        views.push({ map: map.subMap(keys[at], keys[end]), from: Math.max(from, at), to: Math.min(to, end) });
      } else if (action === 3 && step > 20) {
        map.clear();
        slots.fill(undefined, from, to);
      } else if (action < 7) {
        expect(map.delete(keys[at])).toBe(value !== undefined);
        if (isInside) slots[at] = undefined;
      } else if (isInside) {
        map.set(keys[at], step);
        slots[at] = step;
      } else expect(() => map.set(keys[at], step)).toThrow(/outside this view/);

      const expected = present(from, to);
      expect([map.toJSON(), [...map.reversed()].reverse()]).toEqual([expected, expected]);
      expect([map.size, map.firstKey(), map.lastKey()]).toEqual([
        expected.length,
        expected[0]?.[0],
        expected.at(-1)?.[0],
      ]);
      const cursor = map.cursor(keys[at]);
      let place = present(from, Math.min(at, to)).length;
      for (let move = 0; move < 6; move++) {
        if (random(2)) expect(cursor.next()).toEqual(place < expected.length ? expected[place++] : undefined);
        else expect(cursor.previous()).toEqual(place > 0 ? expected[--place] : undefined);
      }
    }
  });
  fc.assert(property, { numRuns: 40, seed: 1 });
});
