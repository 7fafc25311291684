import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { task } from "../../test/helpers.js";
import { type Parallel, serial, threads } from "../index.js";

function closedAfterTest(parallel: Parallel): Parallel {
  onTestFinished(() => parallel.close());
  return parallel;
}

describe.each([
  ["serial", serial],
  ["threads", () => threads(1)],
])("%s", (_name, make) => {
  test("runs jobs in the order they were given, from a URL or a path", async () => {
    const parallel = closedAfterTest(make());
    const byPath = { name: "double", module: fileURLToPath(task("double").module) };
    const finished: unknown[] = [];
    const jobs = [parallel.run(task("double"), 1), parallel.run(byPath, 2), parallel.run(task("double"), 3)];
    await Promise.all(jobs.map(async (job) => finished.push(await job)));
    expect(finished).toEqual([2, 4, 6]);
  });

  test("delivers an error with its name, message, code and stack", async () => {
    await expect(closedAfterTest(make()).run(task("fail"), "no")).rejects.toMatchObject({
      name: "RangeError",
      message: "no",
      code: "TOO_FAR",
      stack: expect.stringContaining("tasks.mjs"),
    });
  });

  test("names a missing export, and refuses jobs once closed", async () => {
    const parallel = make();
    await expect(parallel.run(task("absent"), 0)).rejects.toMatchObject({ code: "TASK_NOT_FOUND" });
    await parallel.close();
    await expect(parallel.run(task("double"), 0)).rejects.toMatchObject({ code: "CLOSED" });
  });
});

test("jobs spread over no more than the given number of threads", async () => {
  const parallel = closedAfterTest(threads(2).start());
  const ids = await Promise.all(Array.from({ length: 6 }, () => parallel.run(task("thread"), null)));
  expect(new Set(ids).size).toBe(2);
});

test("workers get the resource limits", async () => {
  const parallel = closedAfterTest(threads(1, { resourceLimits: { maxOldGenerationSizeMb: 77 } }));
  expect(await parallel.run(task("heapLimit"), null)).toBe(77);
});

test("records cross to a thread without the rest of their block, which stays usable", async () => {
  const block = new Uint8Array(1000).map((_, at) => at);
  const records = await closedAfterTest(threads(1)).run(task<Uint8Array[], Uint8Array[]>("echo"), [
    block.subarray(5, 7),
    block.subarray(9, 10),
  ]);
  expect(records).toEqual([Uint8Array.of(5, 6), Uint8Array.of(9)]);
  expect([records[0].buffer.byteLength, block.length]).toEqual([3, 1000]);
});

test("withTransfer moves a buffer out of the worker", async () => {
  const parallel = closedAfterTest(threads(1));
  expect(await parallel.run(task("reverse"), Uint8Array.of(1, 2))).toEqual({ bytes: Uint8Array.of(2, 1) });
  expect(await parallel.run(task("lastLength"), null)).toBe(0);
});

test.each([
  ["exit", null, /died while running exit: it exited with code 3/],
  ["crash", null, /died while running crash: RangeError.*out of turn/],
  ["uncloneable", null, /could not be cloned/],
  ["double", Symbol(), /could not be cloned/],
])("a job that ends in %s is rejected, and the next one runs", async (name, input, message) => {
  const parallel = closedAfterTest(threads(1));
  const failed = expect(parallel.run(task(name), input)).rejects.toThrow(message);
  expect(await parallel.run(task("double"), 4)).toBe(8);
  await failed;
});

test("close stops a busy worker, and rejects running and queued jobs", async () => {
  const parallel = threads(1);
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const jobs = Promise.allSettled([parallel.run(task("spin"), counter), parallel.run(task("double"), 1)]);
  await vi.waitUntil(() => Atomics.load(counter, 0) !== 0, { timeout: 30_000 });
  await parallel.close();
  const stoppedAt = Atomics.load(counter, 0);
  expect(await jobs).toMatchObject([{ reason: { code: "CLOSED" } }, { reason: { code: "CLOSED" } }]);
  expect(Atomics.load(counter, 0)).toBe(stoppedAt);
});

test("a script given with --input-type runs its jobs, and exits without closing its workers", () => {
  const script = `
    import { threads } from ${JSON.stringify(new URL("../../dist/index.js", import.meta.url))};
    console.log(String(await threads(2).start().run(${JSON.stringify(task("double"))}, 21)));`;
  const options = { encoding: "utf8", timeout: 30_000 } as const;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], options)).toBe("42\n");
});
