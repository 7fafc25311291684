import { PassThrough } from "node:stream";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { drain, task, turn } from "../../test/helpers.js";
import {
  defaultParallel,
  END,
  FunctionProducer,
  type Parallel,
  RawBlocks,
  Reducer,
  Seq,
  Stream,
  serial,
  setDefaultParallel,
  type Task,
  Team,
  threads,
} from "../index.js";

const double = task<number, number>("double");

/** Jobs that finish only when the test says so. */
class Manual implements Parallel {
  readonly size = 2;
  readonly jobs: { resolve(value: unknown): void; reject(error: Error): void }[] = [];
  closed = false;

  run<I, O>(_task: Task<I, O>): Promise<O> {
    return new Promise<O>((resolve, reject) => this.jobs.push({ resolve, reject }));
  }

  async close(): Promise<void> {
    this.closed = true;
  }
}

function manualTeam(readAhead?: number): { parallel: Manual; stream: Stream<number> } {
  const parallel = new Manual();
  const producer = new FunctionProducer(() => [1, 2, 3, 4, 5]);
  return { parallel, stream: new Stream(producer, new Team(double, { parallel, readAhead })) };
}

test("results come in input order, however reads and jobs interleave", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.scheduler(),
      fc.array(fc.nat()),
      fc.integer({ min: 1, max: 5 }),
      async (s, inputs, readAhead) => {
        let running = 0;
        const parallel: Parallel = {
          size: 2,
          async run<I, O>(_task: Task<I, O>, input: I): Promise<O> {
            expect(++running).toBeLessThanOrEqual(readAhead);
            await s.schedule(Promise.resolve());
            running--;
            return input as unknown as O;
          },
          close: async () => {},
        };
        async function* source(): AsyncGenerator<number> {
          for (const input of inputs) yield await s.schedule(Promise.resolve(input));
        }
        const stream = new Stream(new FunctionProducer(source), new Team(double, { parallel, readAhead }));
        expect(await s.waitFor(drain(stream))).toEqual(inputs);
        expect(await stream.yield()).toBe(END);
      },
    ),
  );
});

test("reading runs ahead of the workers, and a finished result holds its slot until it is delivered", async () => {
  const { parallel, stream } = manualTeam(3);
  const first = stream.yield();
  await turn();
  parallel.jobs[1].resolve(4);
  await turn();
  expect(stream.status().stages).toMatchObject([{ chunks: 3 }, { inFlight: 3 }]);
  parallel.jobs[0].resolve(2);
  expect(await first).toBe(2);
  await turn();
  expect(parallel.jobs).toHaveLength(4);
});

test("an error waits for its turn", async () => {
  const { parallel, stream } = manualTeam();
  const first = stream.yield();
  await turn();
  parallel.jobs[1].reject(new Error("second"));
  await turn();
  parallel.jobs[0].resolve(2);
  expect(await first).toBe(2);
  await expect(stream.yield()).rejects.toThrow("second");
});

test("an upstream error comes after the results that precede it", async () => {
  function* source(): Generator<number> {
    yield 1;
    throw new Error("unreadable");
  }
  const stream = new Stream(new FunctionProducer(source), new Team(double, { parallel: serial(), readAhead: 4 }));
  expect(await stream.yield()).toBe(2);
  await expect(stream.yield()).rejects.toThrow("unreadable");
  await expect(stream.yield()).rejects.toThrow("unreadable");
});

test("close waits for the jobs in flight, starts no more, and leaves the workers open", async () => {
  const { parallel, stream } = manualTeam();
  const first = stream.yield();
  await turn();
  let closed = false;
  const closing = stream.close().then(() => {
    closed = true;
  });
  parallel.jobs[0].resolve(2);
  await turn();
  expect(closed).toBe(false);
  parallel.jobs[1].reject(new Error("discarded"));
  await closing;
  expect([await first, await stream.yield(), parallel.jobs.length, parallel.closed]).toEqual([END, END, 2, false]);
});

test("close does not wait for a silent pipe", async () => {
  const pipe = new PassThrough();
  const stream = new Stream(
    new RawBlocks(pipe),
    new Team(task<Uint8Array, unknown>("reverse"), { parallel: serial() }),
  );
  const pending = stream.yield();
  await turn();
  await stream.close();
  expect(await pending).toBe(END);
});

test("reset discards what was read ahead", async () => {
  const stream = new Stream(
    new FunctionProducer(() => [1, 2, 3]),
    new Team(double, { parallel: serial(), readAhead: 2 }),
  );
  await stream.yield();
  await stream.reset();
  expect(await drain(stream)).toEqual([2, 4, 6]);
});

test("blocks are moved to threads and come back in order", async () => {
  const parallel = threads(2);
  const sent: Uint8Array[] = [];
  const team = new Team(task<Uint8Array, { bytes: Uint8Array }>("reverse"), {
    parallel,
    transfer(block) {
      sent.push(block);
      return [block.buffer as ArrayBuffer];
    },
  });
  const results = await drain(new Stream(new RawBlocks(Buffer.from("ab\ncd\nef"), { blockSize: 4 }), team));
  await parallel.close();
  expect(results.map(({ bytes }) => Buffer.from(bytes).toString())).toEqual(["\nba", "\ndc", "fe"]);
  expect(sent.map((block) => block.length)).toEqual([0, 0, 0]);
});

test("the blocks of RawBlocks are moved without being asked", async () => {
  const blocks = await drain(new RawBlocks(Buffer.from("ab\ncd"), { blockSize: 3 }));
  await new Stream(new FunctionProducer(blocks), new Team(task<Uint8Array, unknown>("reverse"))).toArray();
  expect(blocks.map((block) => block.length)).toEqual([0, 0]);
});

test("the status shows each slot", async () => {
  const { parallel, stream } = manualTeam(3);
  const slots = (): unknown => stream.at(1).status().slots;
  expect(slots()).toEqual(["IDLE", "IDLE", "IDLE"]);
  void stream.yield();
  await turn();
  parallel.jobs[1].resolve(4);
  parallel.jobs[2].reject(new Error("third"));
  await turn();
  expect(slots()).toEqual(["YIELD", "VALUE", "ERROR"]);
  parallel.jobs[0].resolve(2);
  await stream.close();
  expect(slots()).toEqual(["DONE", "DONE", "DONE"]);
});

test("teams run on what is registered, or else on two threads", async () => {
  const thread = (): Promise<number[]> =>
    new Stream(new Seq({ to: 4 }), new Team(task<number[], number>("thread"))).toArray();
  const parallel = serial();
  expect(setDefaultParallel(parallel)).toBeUndefined();
  const here = await thread();
  expect(setDefaultParallel(undefined)).toBe(parallel);
  expect(new Set(here).size).toBe(1);
  expect(await thread()).not.toContain(here[0]);
  expect(defaultParallel().size).toBe(2);
});

test("means come in order, and results can be reduced", async () => {
  const means = new Stream(new Seq({ to: 50, yieldSize: 5 }), new Team(task<number[], number>("mean")));
  expect(await means.toArray()).toEqual([3, 8, 13, 18, 23, 28, 33, 38, 43, 48]);
  const terms = new Team(task<number[], number>("first"));
  expect(await new Stream(new Seq({ to: 10 }), terms, new Reducer((sum, term) => sum + term)).yield()).toBe(55);
});

test("an empty or missing result is a result", async () => {
  const results = [[], null, undefined];
  expect(await new Stream(new Seq({ from: 0, to: 2 }), new Team(([at]) => results[at])).toArray()).toEqual(results);
});

test("a dead worker fails its chunk in turn, and the rest go on", async () => {
  const stream = new Stream(new Seq({ to: 3 }), new Team(task<number[], number>("exitOnTwo")));
  expect(await stream.yield()).toBe(1);
  await expect(stream.yield()).rejects.toMatchObject({ code: "WORKER_DIED" });
  expect(await drain(stream)).toEqual([3]);
});

test("aborting stops a job that never ends, drops the queued one, and leaves the threads usable", async () => {
  const parallel = threads(1);
  onTestFinished(() => parallel.close());
  const [running, queued] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(4)));
  const controller = new AbortController();
  const team = new Team(task<Int32Array, never>("spin"), { parallel, readAhead: 2 });
  const result = new Stream(new FunctionProducer([running, queued]), team, { signal: controller.signal }).toArray();
  await vi.waitUntil(() => Atomics.load(running, 0) !== 0, { timeout: 30_000 });
  controller.abort();
  await expect(result).rejects.toMatchObject({ name: "AbortError" });
  const stoppedAt = Atomics.load(running, 0);
  expect(await parallel.run(double, 4)).toBe(8);
  expect([Atomics.load(running, 0), Atomics.load(queued, 0)]).toEqual([stoppedAt, 0]);
});

test.each([true, false])("with cancel: %s, a reset tells the functions in flight so", async (cancel) => {
  const signals: AbortSignal[] = [];
  const team = new Team((_terms: number[], signal) => signals.push(signal), { readAhead: 2, cancel });
  const stream = new Stream(new Seq(), team);
  await stream.yield();
  await turn();
  await stream.reset();
  expect(signals.map(({ aborted }) => aborted)).toEqual([false, cancel, cancel]);
});

test("a refused reset does not look like the end of the input", async () => {
  const stream = new Stream(new FunctionProducer([1, 2, 3].values()), new Team(double, { parallel: serial() }));
  await stream.yield();
  await expect(stream.reset()).rejects.toMatchObject({ code: "NOT_RESETTABLE" });
  await expect(stream.yield()).rejects.toMatchObject({ code: "NOT_RESETTABLE" });
});

test("a function cannot be sent to threads, and a missing module is named", async () => {
  expect(() => new Team(() => 1, { parallel: threads(1) })).toThrow("a function cannot cross threads");
  const absent = { module: new URL("./absent.mjs", import.meta.url), name: "run" };
  await expect(new Stream(new Seq(), new Team(absent)).yield()).rejects.toMatchObject({ code: "TASK_NOT_FOUND" });
});
