import { MemoryDirectory, openIndex, openWriter } from "@millrace/index";
import { expect, test } from "vitest";
import { createApp } from "./app.js";

const directory = new MemoryDirectory();
const writer = await openWriter(directory);
await writer.add({ id: "a", text: "water <b>mill</b>" });
await writer.add({ id: "b", text: "water" });
await writer.commit();
const app = createApp(await openIndex(directory));

const get = (path, host = "localhost:3000") => app.request(path, { headers: { host } });

test("a search gives the total and a page of hits with fields and snippets", async () => {
  expect(await (await get("/api/search?q=water&limit=1&offset=1")).json()).toEqual({
    total: 2,
    hits: [
      {
        id: "a",
        score: expect.any(Number),
        fields: { text: "water <b>mill</b>" },
        snippets: [
          {
            field: "text",
            text: "water <b>mill</b>",
            marks: [[0, 5]],
            spans: expect.any(Array),
            isCut: [false, false],
          },
        ],
      },
    ],
  });
  expect(await (await get("/api/stats")).json()).toMatchObject({ documents: 2 });
});

test.each([
  ["/api/search", 400, "q, the query, is missing"],
  ["/api/search?q=a&limit=1e9", 400, "limit must be a whole number from 0 to 100"],
  ["/api/search?q=a&scorer=nope", 400, 'scorer "nope"'],
  ["/../package.json", 404, "no such route"],
])("%s is answered with %i and a reason", async (path, status, message) => {
  const response = await get(path);
  expect([response.status, (await response.json()).error.message]).toEqual([status, expect.stringContaining(message)]);
});

test("a request under another host's name is refused", async () => {
  expect((await get("/api/stats", "localhost.example:3000")).status).toBe(403);
});

test("the page and what it loads are served, and it may load nothing else", async () => {
  const page = await get("/");
  expect(page.headers.get("content-security-policy")).toContain("default-src 'self'");
  const assets = [...(await page.text()).matchAll(/(?:href|src)="(page\.\w+)"/g)].map(([, name]) => get(`/${name}`));
  expect((await Promise.all(assets)).map(({ status }) => status)).toEqual([200, 200]);
});
