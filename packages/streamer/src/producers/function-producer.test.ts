import { expect, test } from "vitest";
import { drain } from "../../test/helpers.js";
import { END, FunctionProducer } from "../index.js";

test("a function is called for each pull until it gives the end, and its reset gets the state", async () => {
  const state = { calls: 0 };
  const producer = new FunctionProducer({
    yield: () => (++state.calls > 2 ? END : state.calls),
    reset(given) {
      given.calls = 0;
    },
    state,
  });
  expect([await drain(producer), await producer.yield(), state.calls]).toEqual([[1, 2], END, 3]);
  await producer.reset();
  expect(await drain(producer)).toEqual([1, 2]);
});

test("with no reset function, a reset carries on from where the function is", async () => {
  let calls = 0;
  const producer = new FunctionProducer({ yield: () => ++calls });
  await producer.yield();
  await producer.reset();
  expect(await producer.yield()).toBe(2);
});

test("with no source, it ends at once", async () => {
  expect(await new FunctionProducer().yield()).toBe(END);
});

test("an array can be reset, and an iterator cannot", async () => {
  const producer = new FunctionProducer([1, 2]);
  await producer.toArray();
  await producer.reset();
  expect(await producer.toArray()).toEqual([1, 2]);
  await expect(new FunctionProducer([1].values()).reset()).rejects.toMatchObject({ code: "NOT_RESETTABLE" });
});
