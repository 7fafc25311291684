import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { task, tempFolder } from "../../test/helpers.js";
import { closedPort, connect, jobKeys, lacksRedis, newQueue, REDIS, silentPort, startRedis } from "../../test/redis.js";
import {
  FunctionProducer,
  type MachinesOptions,
  machines,
  type ServeTasksOptions,
  Stream,
  serveTasks,
  Team,
} from "../index.js";

const TASKS = ["double", "fail", "echo", "exit", "awaitGate"].map((name) => task<never, unknown>(name));
const LONG = { timeout: 30_000 };
const quiet = (): void => {};

async function submitter(options: MachinesOptions, url: string = REDIS) {
  const parallel = await machines(url, { onWarning: quiet, ...options });
  onTestFinished(() => parallel.close());
  return parallel;
}

async function worker(options: ServeTasksOptions, url: string = REDIS) {
  const served = await serveTasks(url, TASKS, { onWarning: quiet, ...options });
  onTestFinished(() => served.close());
  return served;
}

function gated() {
  const folder = tempFolder();
  const input = { mark: join(folder, "mark"), gate: join(folder, "gate") };
  return {
    input,
    started: () => vi.waitUntil(() => existsSync(input.mark), LONG),
    open: () => writeFileSync(input.gate, ""),
    runs: () => readFileSync(input.mark).length,
  };
}

test("a Redis that refuses or never answers is an error that names it, and not its password", async () => {
  const [closed, { port: silent }] = [await closedPort(), await silentPort()];
  await expect(machines(`redis://:hush@127.0.0.1:${silent}`, { waitMs: 200 })).rejects.toThrow(
    `Redis at redis://127.0.0.1:${silent} cannot be used: no answer in 0.2 s`,
  );
  await expect(serveTasks(`redis://:hush@127.0.0.1:${closed}`, TASKS)).rejects.toMatchObject({
    code: "QUEUE_UNAVAILABLE",
    message: `Redis at redis://127.0.0.1:${closed} cannot be used: connect ECONNREFUSED 127.0.0.1:${closed}`,
  });
  for (const form of ["http://:hush@HOST", ":hush@HOST", "redis://:hush%@HOST", "redis://HOST/hush"]) {
    const error = await machines(form.replace("HOST", `127.0.0.1:${closed}`)).catch((thrown) => thrown);
    expect([error.code, error.message.includes("hush")]).toEqual(["INVALID_ARGUMENT", false]);
  }
  await expect(serveTasks(`redis://127.0.0.1:${closed}`, [TASKS[0], TASKS[0]])).rejects.toThrow("different names");
});

test("without BullMQ the package works, and a queue says what to install", async () => {
  const folder = tempFolder();
  cpSync(new URL("../../dist", import.meta.url), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const code = `import { machines } from "./index.js";
    await machines("redis://127.0.0.1:${await closedPort()}").catch((error) => console.log(error.code, error.message));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", code], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stdout).toBe("MISSING_PACKAGE a queue on Redis needs two packages: npm install bullmq ioredis\n");
});

describe.skipIf(lacksRedis())("on Redis", () => {
  test("a team gives results in order, errors keep their code, and no job stays behind", async () => {
    const queue = newQueue();
    const [parallel] = await Promise.all([submitter({ queue, size: 5 }), worker({ queue }), worker({ queue })]);
    const numbers = [...Array(40).keys()];
    const stream = new Stream(new FunctionProducer(numbers), new Team(task("double"), { parallel }));
    expect(await stream.toArray()).toEqual(numbers.map((number) => 2 * number));
    await expect(parallel.run(task("fail"), "no")).rejects.toMatchObject({ name: "RangeError", code: "TOO_FAR" });
    await expect(parallel.run(task("exit"), null)).rejects.toMatchObject({ code: "WORKER_DIED" });
    expect(await parallel.run(task("echo"), undefined)).toBeUndefined();
    await expect(parallel.run(task("echo"), [Buffer.of(1)])).rejects.toThrow("only JSON can go to another machine");
    await expect(parallel.run(task("double"), "x")).rejects.toThrow("another machine, not NaN");
    await parallel.close();
    expect(await jobKeys(connect(), queue)).toEqual([]);
    await expect(parallel.run(task("echo"), 1)).rejects.toMatchObject({ code: "CLOSED" });
  });

  test("a worker runs only its own tasks, whatever module a job names", async () => {
    const queue = newQueue();
    const [parallel] = await Promise.all([submitter({ queue }), worker({ queue })]);
    const module = join(tempFolder(), "other.mjs");
    writeFileSync(module, 'export const double = () => "other"; export const triple = double;');
    expect(await parallel.run({ module, name: "double" }, 2)).toBe(4);
    for (const name of ["triple", "thread", "constructor", module]) {
      await expect(parallel.run({ module, name }, 2)).rejects.toMatchObject({ code: "TASK_NOT_FOUND" });
    }
    const direct = new Queue(queue, { connection: connect() });
    const { id } = await direct.add("double", { input: 2, module, url: module, task: { module, name: "double" } });
    const reply = await vi.waitUntil(async () => (await direct.getJob(id as string))?.returnvalue, LONG);
    expect(reply).toEqual({ ok: true, value: 4 });
  });

  test("with no worker a job fails, and like one that is cancelled, leaves the queue", async () => {
    const queue = newQueue();
    const parallel = await submitter({ queue, waitMs: 1000 });
    const cancelled = parallel.run(task("echo"), 1, [], AbortSignal.timeout(20));
    await expect(cancelled).rejects.toMatchObject({ name: "TimeoutError" });
    await expect(parallel.run(task("echo"), 1)).rejects.toMatchObject({ code: "NO_WORKER" });
    await parallel.close();
    expect(await jobKeys(connect(), queue)).toEqual([]);
  });

  test("a wrong password is an error that does not hold it", async () => {
    const error = await machines(REDIS.replace(/:[^:]*@/, ":hush@")).catch((thrown) => thrown);
    expect(error.message).toContain("WRONGPASS");
    expect(JSON.stringify([error, error.message, error.cause])).not.toContain("hush");
  });

  test("a job that holds its thread past the lease runs once, and a worker that closes finishes it", async () => {
    const queue = newQueue();
    const [parallel, first] = await Promise.all([submitter({ queue }), worker({ queue, leaseMs: 1500 })]);
    const job = gated();
    const result = parallel.run(task("awaitGate"), job.input);
    await job.started();
    await worker({ queue, leaseMs: 1500 });
    const closed = first.close();
    await sleep(2200);
    job.open();
    await closed;
    expect([await result, job.runs()]).toEqual(["through", 1]);
  });

  test("both ends outlast a Redis that restarts empty, and neither hangs on one that stays away", async () => {
    const port = await closedPort();
    const url = `redis://127.0.0.1:${port}`;
    let kill = await startRedis(port);
    const [patient, hasty] = await Promise.all([submitter({}, url), submitter({ waitMs: 1000 }, url)]);
    const lost = patient.run(task("double"), 1);
    const client = connect(url);
    await vi.waitUntil(async () => (await jobKeys(client, "millrace")).length === 1, LONG);
    await client.flushall();
    client.disconnect();
    const warnings: string[] = [];
    const served = await worker({ onWarning: ({ message }) => warnings.push(message) }, url);
    await kill();
    await expect(hasty.run(task("echo"), 1)).rejects.toThrow("cannot be used: no answer in 1 s");
    kill = await startRedis(port);
    expect(await lost).toBe(2);
    expect(warnings).toEqual([expect.stringContaining("the connection is lost")]);
    await kill();
    await Promise.all([served.close(), patient.close(), hasty.close()]);
  });
});
