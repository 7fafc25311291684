import { expect, test } from "vitest";
import { END, Seq } from "../index.js";

test.each([
  [
    { to: 10, yieldSize: 5 },
    [
      [1, 2, 3, 4, 5],
      [6, 7, 8, 9, 10],
    ],
  ],
  [{ to: 6, by: 2, yieldSize: 2 }, [[1, 3], [5]]],
  [{ from: 5, to: 1, by: -2, yieldSize: 2 }, [[5, 3], [1]]],
  [{ from: 0, to: 0.3, by: 0.1, yieldSize: 9 }, [[0, 0.1, 0.2, 0.3]]],
  [{ from: 2 ** 31 - 1 }, [[2 ** 31 - 1]]],
  [{ from: 2, to: 1 }, []],
  [{ from: 2, to: 1, by: 0 }, []],
])("%j gives %j, and again after a reset", async (options, chunks) => {
  const terms = new Seq(options);
  expect(await terms.toArray()).toEqual(chunks);
  expect(await terms.yield()).toBe(END);
  await terms.reset();
  expect(await terms.toArray()).toEqual(chunks);
});

test("a step of 0 never ends, and a negative one needs no bound", async () => {
  expect(await new Seq({ to: 1, by: 0, yieldSize: 3 }).yield()).toEqual([1, 1, 1]);
  expect(await new Seq({ by: -1, yieldSize: 3 }).yield()).toEqual([1, 0, -1]);
});

test.each([{ from: NaN }, { to: NaN }, { by: Infinity }, { yieldSize: 0 }])("%o is refused", (options) => {
  expect(() => new Seq(options)).toThrow(expect.objectContaining({ code: "INVALID_ARGUMENT" }));
});
