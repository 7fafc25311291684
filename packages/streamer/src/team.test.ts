import { PassThrough } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { drain, task } from "../test/helpers.js";
import { END, FunctionProducer, type Parallel, RawBlocks, Stream, serial, type Task, Team, threads } from "./index.js";

const double = task<number, number>("double");
const turn = (): Promise<void> => new Promise(setImmediate);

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
