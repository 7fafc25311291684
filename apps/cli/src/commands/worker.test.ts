// Builds on a real Redis, with each worker and each submitter a process of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { openInputs } from "@millrace/docseq";
import { checkIndex, openIndex, openWriter } from "@millrace/index";
import { machines } from "@millrace/streamer";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { inEmptyFolder, write } from "../../../../packages/docseq/test/helpers.js";
import {
  closedPort,
  connect,
  jobKeys,
  lacksRedis,
  newQueue,
  REDIS,
  startRedis,
} from "../../../../packages/streamer/test/redis.js";

const MAIN = fileURLToPath(new URL("../../dist/main.js", import.meta.url));
const analyzer = new URL("../../../../packages/index/test/watched-analyzer.mjs", import.meta.url);
const ANALYZER = ["--analyzer", fileURLToPath(analyzer)];
const LONG = { timeout: 40_000, interval: 20 };

/** Each is over half of the smallest batch, and so a job of its own. */
const DOCUMENTS = 6;
const CORPUS = Array.from({ length: DOCUMENTS }, (_, at) => {
  const text = `logged${at} ${"corpusword ".repeat(at + 1)}race`;
  return `{"corpuskey":"${text}"${" ".repeat(2 ** 17)}}\n`;
}).join("");

let queue: string;
inEmptyFolder();
beforeEach(() => {
  queue = newQueue();
  write({ "a.jsonl": CORPUS, log: "" });
});

function start(args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], { env: { ...process.env, ...env } });
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  const ended = once(child, "close").then(([status]) => ({ status, stderr }));
  const kill = (signal: NodeJS.Signals = "SIGKILL") => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(async () => void (await kill()));
  return { ended, kill, stdin: child.stdin, says: (text: string) => vi.waitUntil(() => stderr.includes(text), LONG) };
}

function startWorker(holdAt: string = "", flags: string[] = ANALYZER) {
  const env = { WORD_LOG: resolve("log"), HOLD_AT: holdAt, HOLD_UNTIL: resolve("gate") };
  return start(["worker", "--redis", REDIS, "--queue", queue, "--threads", "1", "--lease", "1", ...flags], env);
}

function submit(...args: string[]) {
  return start(["index", "--out", "idx", "--memory", "1", "--redis", REDIS, "--queue", queue, ...ANALYZER, ...args]);
}

const timesLogged = (at: number): number => fs.readFileSync("log", "utf8").split(`logged${at}\n`).length - 1;
const reaches = (at: number) => vi.waitUntil(() => timesLogged(at) > 0, LONG);
const counts = (): number[] => Array.from({ length: DOCUMENTS }, (_, at) => timesLogged(at));

async function answers(dir: string) {
  const index = await openIndex(dir, { analyzer });
  const found = ["*", "corpusword logged2"].map((query) => index.search(query, { fields: true, intervals: true }));
  await index.close();
  return found;
}

async function expectLocalBuild(): Promise<void> {
  const writer = await openWriter("local", { analyzer });
  await writer.addAll(await openInputs(["a.jsonl"]));
  await writer.commit();
  await writer.close();
  expect(await answers("idx")).toEqual(await answers("local"));
  expect(await checkIndex("idx")).toMatchObject({ problems: [], documents: DOCUMENTS });
  expect(fs.readdirSync("idx").sort()).toEqual([expect.stringMatching(/\.segment$/), "millrace.commit"]);
}

test("a Redis that cannot be reached is a message, with no password and no folder", async () => {
  const address = `127.0.0.1:${await closedPort()}`;
  const url = `redis://:hush@${address}`;
  const message = `millrace: Redis at redis://${address} cannot be used: connect ECONNREFUSED ${address}\n`;
  const [index, worker, misspelt] = await Promise.all([
    start(["index", "a.jsonl", "--out", "idx", "--redis", url]).ended,
    start(["worker", "--redis", url]).ended,
    start(["worker", "--redis", url, `--reddis=${url}`]).ended,
  ]);
  expect([index, worker]).toEqual(Array(2).fill({ status: 1, stderr: message }));
  expect(misspelt).toEqual({ status: 2, stderr: expect.not.stringContaining("hush") });
  expect(fs.existsSync("idx")).toBe(false);
});

describe.skipIf(lacksRedis())("on Redis", () => {
  test("another worker finishes the job of one that is killed, and Redis sees nothing of the corpus", async () => {
    const monitor = await connect().monitor();
    onTestFinished(() => monitor.disconnect());
    let commands = "";
    monitor.on("monitor", (_, args: string[]) => {
      if (args.join().includes(queue)) commands += args.join();
    });
    const doomed = startWorker("logged2");
    const submitter = submit("a.jsonl");
    await reaches(2);
    const survivor = startWorker();
    await doomed.kill();
    expect(await submitter.ended).toEqual({ status: 0, stderr: expect.stringContaining("Indexed 6 documents") });
    expect(counts()).toEqual([1, 1, 2, 1, 1, 1]);
    await expectLocalBuild();

    const piped = submit("-", "--append", "--format", "jsonl");
    piped.stdin.end('{"corpuskey":"corpusword"}\ncorpusword\n');
    expect(await piped.ended).toEqual({ status: 1, stderr: expect.stringMatching(/stdin@.*:2: .*corpusword/) });
    expect(commands).toContain(`"path":"${resolve("a.jsonl")}","start":0,"end":${CORPUS.indexOf("\n") + 1}`);
    expect(commands).not.toMatch(/corpusword|corpuskey|watched-analyzer/);
    expect(await jobKeys(connect(), queue)).toEqual([]);
    expect((await survivor.kill("SIGTERM")).status).toBe(0);
  });

  test("a submitter that is killed resumes, though Redis forgets the queue, and repeats no finished job", async () => {
    const first = startWorker("logged3");
    const submitter = submit("a.jsonl");
    await reaches(3);
    await submitter.kill();
    const stopped = first.kill("SIGINT");
    await first.says("Finishing the jobs in hand");
    write({ gate: "" });
    expect((await stopped).status).toBe(0);
    const client = connect();
    await client.del(await client.keys(`bull:${queue}:*`));

    const alone = await submit("a.jsonl", "--wait", "1").ended;
    expect(alone).toEqual({ status: 1, stderr: expect.stringMatching(/no worker has served .* for 1 s; start one/) });
    expect(alone.stderr).not.toContain(new URL(REDIS).password);
    startWorker();
    expect((await submit("a.jsonl").ended).status).toBe(0);
    expect(counts()).toEqual([1, 1, 1, 1, 1, 1]);
    await expectLocalBuild();
  });

  test("Ctrl-C waits for no worker, and a job that is still running at the commit changes nothing", async () => {
    const late = startWorker("logged1");
    const submitter = submit("a.jsonl");
    await reaches(1);
    expect(await submitter.kill("SIGINT")).toEqual({ status: 130, stderr: expect.stringContaining("resumes") });
    startWorker();
    expect((await submit("a.jsonl").ended).status).toBe(0);
    write({ gate: "" });
    expect((await late.kill("SIGTERM")).status).toBe(0);
    expect(counts()).toEqual([1, 2, 1, 1, 1, 1]);
    await expectLocalBuild();
  });

  test("a worker ends when it is told to, though Redis has gone", async () => {
    const port = await closedPort();
    const killRedis = await startRedis(port);
    const worker = start(["worker", "--redis", `redis://127.0.0.1:${port}`, "--threads", "1"]);
    await worker.says("Taking jobs");
    const client = connect(`redis://127.0.0.1:${port}`);
    await vi.waitUntil(async () => /cmd=bzpopmin/.test(`${await client.client("LIST")}`), LONG);
    client.disconnect();
    await killRedis();
    await worker.says("the connection is lost");
    expect((await worker.kill("SIGTERM")).status).toBe(0);
  });

  test("a password that is missing or wrong is named as such, with where it belongs", async () => {
    const port = await closedPort();
    await startRedis(port);
    const url = `redis://127.0.0.1:${port}`;
    await connect(url).config("SET", "requirepass", "p@ss:100%");
    const worker = (redis: string, password: string) =>
      start(["worker", "--redis", redis, "--threads", "1"], { MILLRACE_REDIS_PASSWORD: password });
    const ends = await Promise.all([
      start(["index", "a.jsonl", "--out", "idx", "--redis", url], { MILLRACE_REDIS_PASSWORD: "" }).ended,
      worker(url, "hush").ended,
      worker(url.replace("//", "//ann:hush@"), "p@ss:100%").ended,
    ]);
    expect(ends).toEqual(
      [
        "it needs a password; set MILLRACE_REDIS_PASSWORD",
        "it refuses the password in MILLRACE_REDIS_PASSWORD",
        "it refuses the user, or the password in the URL; correct it, or leave it out and set MILLRACE_REDIS_PASSWORD",
      ].map((reason) => ({ status: 1, stderr: `millrace: Redis at ${url} cannot be used: ${reason}\n` })),
    );
    await worker(url, "p@ss:100%").says("Taking jobs");
  });

  test("a worker loads no analyzer that a job names, and runs none of the writer's other jobs", async () => {
    startWorker("", []);
    const parallel = await machines(REDIS, { queue });
    onTestFinished(() => parallel.close());
    const naming: typeof parallel = {
      size: 1,
      run: (task, job) => parallel.run(task, { ...job, analyzer: analyzer.href }),
      close: async () => {},
    };
    const writer = await openWriter("idx", { analyzer, parallel: naming });
    await expect(writer.addAll(await openInputs(["a.jsonl"]))).rejects.toThrow('lacks the analyzer "watched-analyzer"');
    await writer.close();
    await expect(parallel.run({ module: analyzer, name: "build" }, {})).rejects.toMatchObject({
      code: "TASK_NOT_FOUND",
    });
  });
});
