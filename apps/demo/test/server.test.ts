import { once } from "node:events";
import { renameSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, test } from "vitest";
import { serve } from "../src/index.js";
import { analyzer, held, newFolder, serveDocuments, until, write } from "./support.js";

const DOCUMENTS = [{ id: "a", text: "water", year: 1800 }];

const stalling = (options) => serveDocuments(DOCUMENTS, { analyzer }, { analyzer, ...options });

test("a heavy query stalls nobody, and 64 requests at once are all answered", async () => {
  const server = await stalling({ threads: 2 });
  const { path, release } = held();
  const heavy = server.get(path);
  await until(server, { busy: 1 });
  const light = await Promise.all(Array.from({ length: 64 }, () => server.get("search?q=water")));
  expect(light.map(({ body }) => body.total)).toEqual(Array(64).fill(1));
  release();
  expect((await heavy).status).toBe(200);
});

test("a thread that runs past the deadline or dies is replaced, even if the index is away for a while", async () => {
  const server = await stalling({ timeoutMs: 1000 });
  expect(await server.get(held().path)).toMatchObject({ status: 504, body: { error: { code: "TIMEOUT" } } });
  await until(server, { threads: 1 });
  renameSync(server.folder, `${server.folder}-away`);
  expect((await server.get("search?q=exit")).status).toBe(500);
  await until(server, { threads: 0, status: "stale" });
  renameSync(`${server.folder}-away`, server.folder);
  await until(server, { threads: 1, status: "ok" });
  expect((await server.get("search?q=water")).body.total).toBe(1);

  const { status, body } = await server.get("search?q=throw");
  expect([status, body.error.message.includes("secret"), server.logged.at(-1)]).toEqual([
    500,
    false,
    expect.stringContaining("secret"),
  ]);
});

test("a full queue and a long wait get 503, and a client that leaves gives up its place", async () => {
  const server = await stalling({ maxWaiting: 1 });
  const { path, release } = held();
  const heavy = server.get(path);
  await until(server, { busy: 1 });
  const waiting = server.get("search?q=water");
  await until(server, { waiting: 1 });
  const refused = server.get("search?q=water");
  expect(await Promise.race([waiting.then(() => "the one that waits"), refused])).toMatchObject({ status: 503 });
  expect((await refused).headers.get("retry-after")).toBe("1");
  expect((await waiting).body.error.code).toBe("OVERLOADED");

  const leaving = new AbortController();
  const left = server.get(held().path, leaving).catch(() => {});
  await until(server, { waiting: 1 });
  leaving.abort();
  await left;
  await server.get("health");
  release();
  expect([(await heavy).status, (await server.get("search?q=water")).status]).toEqual([200, 200]);
});

test("new commits are picked up, and the last good one is served while the latest cannot be read", async () => {
  const server = await serveDocuments(DOCUMENTS);
  const figures = async () => [
    (await server.get("stats")).body.documents,
    (await server.get("search?q=water&facet=year")).body.facets.year.buckets.length,
  ];
  expect(await figures()).toEqual([1, 1]);
  await write(server.folder, [{ id: "b", text: "water", year: 1900 }]);
  await expect.poll(figures, { timeout: 20_000 }).toEqual([2, 2]);
  writeFileSync(join(server.folder, "millrace.commit"), "spoilt");
  await until(server, { status: "stale" });
  expect([await figures(), server.logged.length]).toEqual([[2, 2], 1]);
});

test("closing finishes the requests under way, takes no more, and waits for no silent connection", async () => {
  const server = await stalling({ timeoutMs: 600_000 });
  const { path, release } = held();
  const silent = connect(Number(new URL(server.url).port), "127.0.0.1");
  await once(silent, "connect");
  const heavy = server.get(path);
  await until(server, { busy: 1 });
  const closed = server.close();
  await expect(server.get("health")).rejects.toThrow();
  release();
  expect((await heavy).status).toBe(200);
  await closed;
});

test.each([
  [{ token: "" }, "the token must be"],
  [{ host: "" }, "the host is empty"],
  [{ port: 65_536 }, "the port must be"],
  [{ timeoutMs: 2 ** 31 }, "the timeout must be"],
  [{ threads: 1 }, "is not an index"],
])("%j is refused", async (options, message) => {
  await expect(serve(newFolder(), { port: 0, ...options })).rejects.toThrow(message);
});
