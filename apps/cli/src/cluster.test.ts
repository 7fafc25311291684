// Real shard servers, each a process of its own.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkIndex, openCoordinator, openIndex, openWriter, partitionIndex } from "@millrace/index";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { expectSameAnswers, variedCorpus } from "../../../packages/index/test/clusters.js";
import { several } from "../../../packages/index/test/random.js";
import { refusal, seededRandom } from "../../../packages/index/test/support.js";

const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const FILE = "millrace.cluster.json";
const token = "s3cret";

const root = mkdtempSync(join(tmpdir(), "millrace-cluster-"));
const at = (...names) => join(root, ...names);
const servers = new Set();
let single = null;

function run(args, env = { MILLRACE_SHARD_TOKEN: token }) {
  return new Promise((resolve) => {
    execFile(process.execPath, [MAIN, ...args], { cwd: root, env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

async function start(args, env) {
  const child = spawn(process.execPath, [MAIN, "serve", ...args, "--port", "0", "--threads", "1"], { cwd: root, env });
  const server = { log: "", kill: () => child.kill("SIGKILL") && once(child, "exit") };
  servers.add(server);
  child.stderr.on("data", (text) => {
    server.log += text;
  });
  const [line] = await Promise.race([
    once(child.stdout, "data"),
    once(child, "close").then(() => Promise.reject(new Error(server.log))),
  ]);
  return Object.assign(server, { url: /http:\S+(?=\/)/.exec(String(line))[0] });
}

const shardOf = (folder) => start([folder, "--shard"], { MILLRACE_TOKEN: token });

/** A cluster's own files in another folder, with other parts. */
function moved(from, to, parts) {
  mkdirSync(at(to));
  for (const name of readdirSync(at(from))) if (!name.startsWith("part-")) cpSync(at(from, name), at(to, name));
  writeFileSync(at(to, FILE), JSON.stringify({ ...JSON.parse(readFileSync(at(from, FILE), "utf8")), parts }));
  return at(to);
}

async function open(place, options) {
  const index = await openIndex(place, { shardToken: token, ...options });
  onTestFinished(() => index.close());
  return index;
}

async function write(folder, documents, options) {
  const writer = await openWriter(at(folder), options);
  await writer.addAll(documents);
  await writer.commit();
  await writer.close();
}

beforeAll(async () => {
  await write("idx", variedCorpus(seededRandom(1), 900), { language: "en" });
  single = await openIndex(at("idx"));
});

afterAll(async () => {
  await Promise.all(Array.from(servers, (server) => server.kill()));
  await single.close();
  rmSync(root, { recursive: true, force: true });
});

describe("millrace partition", () => {
  test("writes a cluster that the other commands read, and none writes to", async () => {
    const cut = await run(["partition", "idx", "--out", "two", "--cuts", "600"]);
    expect(cut.stdout).toMatch(/^two\/part-0: 600 documents, .*\ntwo\/part-1: 300 documents, .*\nCut into 2 parts/);
    const query = ["w3 w4*", "--facet", "tags", "--json"];
    const [ours, theirs, checked, deleted] = await Promise.all(
      [
        ["search", "two", ...query],
        ["search", "idx", ...query],
        ["check", "two"],
        ["delete", "two", "d1"],
      ].map((args) => run(args)),
    );
    expect(ours).toEqual(theirs);
    expect(checked.stdout).toContain("Sound: 900 documents in 2 segments");
    expect(deleted).toMatchObject({ status: 1, stderr: "millrace: two is a cluster; write to one of its parts\n" });
  });

  test.concurrent.each([
    [["--by", "term", "--cuts", "b,w2", "--bloom"], 0, "Cut into 3 parts"],
    [["--by", "frequency", "--threshold", "50"], 0, "Cut into 2 parts"],
    [[], 2, "to cut by range, give parts or cuts"],
    [["--cuts", "m"], 2, "for terms, add --by term"],
    [["--parts", "2", "--out", "idx"], 1, "idx is not empty"],
  ])("%j ends with %i", async (args, status, text) => {
    const ran = await run(["partition", "idx", "--out", `cut${args.length}`, ...args]);
    expect([ran.status, ran.stdout + ran.stderr]).toEqual([status, expect.stringContaining(text)]);
  });
});

test.each([
  ["concatenated", { by: "range", parts: 2 }],
  ["merged", { by: "id", parts: 2 }],
  ["lexical", { by: "term", parts: 2 }],
])("a %s cluster on shard servers answers as one index does", async (kind, strategy) => {
  const parts = await partitionIndex(at("idx"), at(kind), strategy, { bloom: true });
  const shards = await Promise.all(parts.map(({ folder }) => shardOf(folder)));
  const remote = moved(
    kind,
    `remote-${kind}`,
    shards.map(({ url }) => url),
  );
  await expectSameAnswers(await open(remote), single, seededRandom(2), 25);
  if (kind !== "lexical")
    await expectSameAnswers(await openCoordinator(remote, { shardToken: token }), single, seededRandom(3), 12);
  expect(JSON.parse((await run(["search", remote, "w7", "--json"])).stdout).total).toBe(single.count("w7"));
  await Promise.all(shards.map((shard) => shard.kill()));
});

test("a remote reader fetches a list as it goes, from another replica if need be", async () => {
  const random = seededRandom(4);
  const text = () => several(400, () => (random(3) ? "filler" : "term")).join(" ");
  await write(
    "long",
    several(6000, (id) => ({ id, text: text() })),
    { store: false },
  );
  const replicas = await Promise.all([shardOf("long"), shardOf("long")]);
  const [ours, theirs] = (await Promise.all([open(replicas.map(({ url }) => url)), open(at("long"))])).map((index) =>
    index.reader().documents("term"),
  );
  const expectSameAt = (document) =>
    expect([ours.skipTo(document), ours.positions()]).toEqual([theirs.skipTo(document), theirs.positions()]);
  expectSameAt(0);
  await replicas[0].kill();
  expectSameAt(2000);
  await replicas[1].kill();
  expectSameAt(2001);
  expect(() => Array.from(ours, () => ours.positions())).toThrow(refusal("SHARD_UNAVAILABLE", "nothing listens there"));
});

describe("a server before two shards of two replicas", () => {
  let replicas = [];
  let front = null;

  async function get(path) {
    const response = await fetch(`${front.url}/api/${path}`);
    return { status: response.status, ...(await response.json()) };
  }

  beforeAll(async () => {
    const parts = await partitionIndex(at("idx"), at("turns"), { by: "turn", parts: 2 });
    replicas = await Promise.all(parts.map(({ folder }) => Promise.all([shardOf(folder), shardOf(folder)])));
    moved(
      "turns",
      "front",
      replicas.map((servers) => servers.map(({ url }) => url)),
    );
    front = await start(["front", "--timeout", "30000"], { MILLRACE_SHARD_TOKEN: token });
  });

  test("answers every route as a server of the one index does, and is no shard itself", async () => {
    const plain = await start(["idx"]);
    for (const path of [
      `search?q=w2+w31*&facet=year&facet=tags&where=${encodeURIComponent('{"year":{"from":1950}}')}&intervals=true`,
      "search?q=a+%26&syntax=interval",
      "suggest?q=runnin+w1",
      "document?id=d7&q=w1",
      "document?id=none",
    ]) {
      const response = await fetch(`${plain.url}/api/${path}`);
      expect(await get(path)).toEqual({ status: response.status, ...(await response.json()) });
    }
    expect(await get("stats")).toMatchObject({ documents: 900, segments: 2 });
    for (const open of [openIndex, openCoordinator]) {
      await expect(open(plain.url)).rejects.toEqual(refusal("SHARD_UNAVAILABLE", "start it with --shard"));
    }
    await expect(start(["front", "--shard"])).rejects.toThrow("cannot be a shard itself");
  });

  test("needs the shards' token, as their files do", async () => {
    const [[{ url }]] = replicas;
    expect((await run(["stats", "front"], {})).stderr).toContain("or the lack of one; see MILLRACE_SHARD_TOKEN");
    await expect(openIndex(url, { shardToken: "wrong" })).rejects.toEqual(
      refusal("SHARD_UNAVAILABLE", "refuses this token"),
    );
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const statusOf = async (path, init) => (await fetch(`${url}/api/shard/${path}`, { headers, ...init })).status;
    expect(await statusOf("file?name=millrace.commit&offset=0&length=8")).toBe(200);
    expect(await statusOf("file?name=0123456789abcdef.segment&offset=0&length=8")).toBe(410);
    expect(await statusOf(`file?name=../${FILE}&offset=0&length=8`)).toBe(400);
    expect(await statusOf("ask", { method: "POST", body: "{" })).toBe(400);
  });

  test("is checked replica by replica", async () => {
    const [[a], [b, c]] = replicas.map((servers) => servers.map(({ url }) => url));
    expect(await checkIndex(at("front"), { shardToken: token })).toMatchObject({ problems: [], documents: 900 });
    expect((await checkIndex([b, c, a, front.url], { shardToken: token })).problems).toEqual([
      expect.stringContaining(`${front.url}: it is no shard`),
      `the replicas ${b} and ${a} have different documents`,
    ]);
    expect((await run(["delete", a, "d0"])).stderr).toContain("an index at a URL can only be read");
  });

  test("loses no query when a replica is killed under load", async () => {
    const queries = several(20, (i) => `w${i + 1} w${i + 30}*`);
    const expected = queries.map((query) => ({
      status: 200,
      ...single.search(query, { total: true, fields: true, snippets: true }),
    }));
    let sent = 0;
    const client = async () => {
      while (sent < 120) {
        const number = sent++;
        if (number === 40) void replicas[0][0].kill();
        expect(await get(`search?q=${encodeURIComponent(queries[number % 20])}`)).toEqual(expected[number % 20]);
      }
    };
    await Promise.all(several(8, client));
    await expect(fetch(replicas[0][0].url)).rejects.toThrow();
  });

  test("fails with the last replica, or on request marks its result partial, until the file names another", async () => {
    await Promise.all(replicas[0].map((replica) => replica.kill()));
    const error = {
      code: "SHARD_UNAVAILABLE",
      message: "a shard of the cluster does not answer; the server's log has the cause",
    };
    expect(await get("search?q=w1")).toEqual({ status: 503, error });
    const total = (await open(at("turns", "part-1"))).count("w1");
    expect(await get("search?q=w1&partial=true&facet=tags")).toMatchObject({
      status: 200,
      total,
      partial: true,
      missing: [{ part: 0 }],
    });
    const [whole, partial] = await Promise.all([
      run(["search", "front", "w1"]),
      run(["search", "front", "w1", "--partial"]),
    ]);
    expect(whole).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`${replicas[0][1].url}: nothing listens there`),
    });
    expect(partial).toMatchObject({ status: 0, stderr: expect.stringContaining("Warning: part 0 is left out") });
    await expect.poll(async () => (await get("health")).status, { timeout: 20_000 }).toBe("degraded");
    expect(front.log).toContain(replicas[0][1].url);

    const parts = [(await shardOf(at("turns", "part-0"))).url, replicas[1][0].url];
    writeFileSync(at("front", FILE), JSON.stringify({ kind: "merged", parts }));
    await expect.poll(async () => (await get("search?q=w1")).total, { timeout: 20_000 }).toBe(single.count("w1"));
  });
});
