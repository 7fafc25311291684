import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { drain } from "../../test/helpers.js";
import {
  Downsample,
  type DownsampleOptions,
  END,
  FunctionConsumer,
  FunctionProducer,
  RawToChar,
  Reducer,
  Rev,
  Seq,
  Stream,
} from "../index.js";

describe("FunctionConsumer", () => {
  test("applies its function to each chunk, and by default changes nothing", async () => {
    const inverses = new Stream(new Seq({ to: 4 }), new FunctionConsumer(([term]) => 1 / term));
    expect(await inverses.toArray()).toEqual([1, 1 / 2, 1 / 3, 1 / 4]);
    expect(await new Stream(new Seq({ to: 2 }), new FunctionConsumer()).toArray()).toEqual([[1], [2]]);
  });

  test("may empty a chunk without ending the stream, and is not called for the end", async () => {
    const even = new FunctionConsumer((terms: number[]) => terms.filter((term) => term % 2 === 0));
    expect(await new Stream(new Seq({ to: 3 }), even).toArray()).toEqual([[], [2], []]);
  });

  test("resets upstream, and then its own state", async () => {
    const state = { sum: 0 };
    const add = ([term]: number[]): number => {
      state.sum += term;
      return state.sum;
    };
    const sums = new FunctionConsumer(add, { state, reset: (given) => void Object.assign(given, { sum: 0 }) });
    const stream = new Stream(new Seq({ to: 3 }), sums);
    await stream.toArray();
    await stream.reset();
    expect(await stream.toArray()).toEqual([1, 3, 6]);
  });
});

describe("Reducer", () => {
  const add = (sums: number[], terms: number[]): number[] => sums.map((sum, at) => sum + terms[at]);

  test.each([
    [1, {}, [[55]]],
    [5, {}, [[7, 9, 11, 13, 15]]],
    [1, { init: [10] }, [[65]]],
    [1, { yieldNth: 5 }, [[15], [40]]],
    [1, { init: [10], yieldNth: 5 }, [[25], [50]]],
    [1, { yieldNth: 4 }, [[10], [26], [19]]],
  ])("adds 1 to 10 in chunks of %i with %j, and again after a reset", async (yieldSize, options, sums) => {
    const stream = new Stream(new Seq({ to: 10, yieldSize }), new Reducer<number[]>(add, options));
    expect([await drain(stream), await stream.yield()]).toEqual([sums, END]);
    await stream.reset();
    expect(await drain(stream)).toEqual(sums);
  });

  test("gives nothing for no chunks, even with init", async () => {
    expect(await new Stream(new Seq({ to: 0 }), new Reducer(add, { init: [10] })).toArray()).toEqual([]);
  });

  test("makes a fresh init for each group when it is given a function", async () => {
    const gather = new Reducer((seen: Set<number>, [term]: number[]) => seen.add(term), {
      init: () => new Set<number>(),
      yieldNth: 2,
    });
    expect(await new Stream(new Seq({ to: 3 }), gather).toArray()).toEqual([new Set([1, 2]), new Set([3])]);
  });

  test("does not pass off a group that closing cut short as a result", async () => {
    const reducer: Reducer<number[]> = new Reducer((sums) => reducer.close().then(() => sums));
    expect(await new Stream(new Seq(), reducer).yield()).toBe(END);
  });
});

describe("Downsample", () => {
  const sample = (to: number, yieldSize: number, options: DownsampleOptions): Stream<number[]> =>
    new Stream(new Seq({ to, yieldSize }), new Downsample<number>(options));

  test("keeps a tenth by default, evenly and in order", async () => {
    const [kept, ...more] = await sample(100_000, 999, { seed: 1 }).toArray();
    expect([kept, more]).toEqual([kept.toSorted((a, b) => a - b), []]);
    // Four standard deviations.
    expect(Math.abs(kept.length - 10_000)).toBeLessThan(380);
    expect(Math.abs(kept.filter((term) => term <= 50_000).length - 5000)).toBeLessThan(270);
  });

  test("a seed fixes the sample however it is chunked, and yieldSize sizes the chunks", async () => {
    const size = fc.integer({ min: 1, max: 20 });
    await fc.assert(
      fc.asyncProperty(fc.nat(), size, size, async (seed, inputSize, yieldSize) => {
        const chunks = await sample(100, inputSize, { seed, probability: 0.3, yieldSize }).toArray();
        expect(chunks.flat()).toEqual((await sample(100, 100, { seed, probability: 0.3 }).toArray()).flat());
        expect(chunks.slice(0, -1).filter(({ length }) => length !== yieldSize)).toEqual([]);
      }),
    );
  });

  test("a reset empties the buffer and draws a new sample", async () => {
    const stream = sample(1000, 1000, { seed: 7, probability: 0.5, yieldSize: 20 });
    const first = await stream.yield();
    await stream.reset();
    expect(stream.at(1).status()).toMatchObject({ probability: 0.5, queued: 0 });
    expect(await stream.yield()).not.toEqual(first);
  });

  test("keeps all or none at the extremes, and refuses what is beyond them", async () => {
    expect(await sample(3, 1, { probability: 1 }).toArray()).toEqual([[1, 2, 3]]);
    expect(await sample(3, 1, { probability: 0 }).toArray()).toEqual([]);
    for (const probability of [-1, 1.5, NaN]) expect(() => new Downsample({ probability })).toThrow("from 0 to 1");
  });

  test("a kept record does not hold on to the block it came from", async () => {
    const view = new Uint8Array(1000).subarray(0, 2);
    const [[kept]] = await new Stream(new FunctionProducer([[view]]), new Downsample({ probability: 1 })).toArray();
    expect(kept.buffer.byteLength).toBe(2);
  });
});

test("Rev reverses a copy of each record, and keeps records of equal length apart and in order", async () => {
  const records = [Buffer.from("ab"), "c😀", [1, 2]];
  expect(await new Stream(new FunctionProducer([records]), new Rev()).yield()).toEqual([
    Buffer.from("ba"),
    "😀c",
    [2, 1],
  ]);
  expect(records).toEqual([Buffer.from("ab"), "c😀", [1, 2]]);
});

test("RawToChar delivers the records before one that is not UTF-8", async () => {
  const stream = new Stream(new FunctionProducer([[Uint8Array.of(97), Uint8Array.of(0xff)]]), new RawToChar());
  await expect(stream.toArray()).rejects.toMatchObject({ partialResult: [["a"]], cause: { code: "INVALID_ENCODING" } });
});
