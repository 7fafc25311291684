// A server of a cluster that has a folder among its parts, and so reads its shards' files itself.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { openWriter } from "@millrace/index";
import { expect, onTestFinished, test } from "vitest";
import { analyzer, held, newFolder, serveDocuments, serveFolder, until, write } from "./support.js";

/** The stored noise does not compress, so the server cannot have fetched it all on opening. */
function documents(from, count) {
  const noise = (id) => createHash("shake256", { outputLength: 4096 }).update(String(id)).digest("base64");
  return Array.from({ length: count }, (_, i) => ({ id: from + i, text: "water", noise: noise(from + i) }));
}

async function serveCluster() {
  const writing = { analyzer, schema: { text: { type: "text" }, noise: { type: "stored" } } };
  const [local, folder] = [newFolder(), newFolder()];
  const shard = await serveDocuments(documents(0, 60), writing, { analyzer, shard: true });
  await write(local, documents(60, 1), writing);
  writeFileSync(join(folder, "millrace.cluster.json"), JSON.stringify({ parts: [shard.url, local] }));
  return { shard, server: await serveFolder(folder, { analyzer }) };
}

test("a search is run again if a shard's files are merged away under it", async () => {
  const { shard, server } = await serveCluster();
  const [segment] = readdirSync(shard.folder).filter((name) => name.endsWith(".segment"));
  const { path, release } = held();
  const answer = server.get(`${path}+water&limit=100`);
  await until(server, { busy: 1 });

  const writer = await openWriter(shard.folder, { analyzer, threads: 1 });
  await writer.delete("0");
  await writer.commit();
  await writer.merge();
  await writer.close();
  expect(readdirSync(shard.folder)).not.toContain(segment);
  release();

  const { status, body } = await answer;
  expect([status, body.total, server.logged]).toEqual([200, 60, []]);
  expect(body.hits.map(({ fields }) => fields.noise)).toEqual(documents(1, 60).map(({ noise }) => noise));
});

test("a search is not run again if a shard fails in another way", async () => {
  const { shard, server } = await serveCluster();
  const { path, release } = held();
  const answer = server.get(`${path}+water&limit=100`);
  await until(server, { busy: 1 });

  await shard.close();
  const asked = [];
  const failing = createServer(({ url }, response) => {
    asked.push(url);
    response.writeHead(500, { connection: "close" }).end();
  });
  await once(failing.listen(Number(new URL(shard.url).port), "127.0.0.1"), "listening");
  onTestFinished(() => void failing.close());
  release();

  expect(await answer).toMatchObject({ status: 503, body: { error: { code: "SHARD_UNAVAILABLE" } } });
  expect(asked.filter((url) => url.includes(".segment"))).toHaveLength(1);
});
