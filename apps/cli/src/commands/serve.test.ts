import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { openWriter } from "@millrace/index";
import { afterAll, expect, test } from "vitest";

const MAIN = fileURLToPath(new URL("../../dist/main.js", import.meta.url));

/** It cuts text at commas, and never finishes with "forever". */
const ANALYZER = `export default (text) => {
  while (text === "forever");
  return Array.from(text.matchAll(/[^,]+/g), ({ 0: term, index }) => ({ term, start: index, end: index + term.length }));
};`;

const cwd = mkdtempSync(join(tmpdir(), "millrace-serve-"));
afterAll(() => rmSync(cwd, { recursive: true }));

writeFileSync(join(cwd, "commas.mjs"), ANALYZER);
const writer = await openWriter(join(cwd, "idx"), { analyzer: pathToFileURL(join(cwd, "commas.mjs")), threads: 1 });
await writer.add({ id: "a", text: "c++,c#" });
await writer.commit();
await writer.close();

test("an index that needs an analyzer is not served without it", () => {
  const serve = () => execFileSync(process.execPath, [MAIN, "serve", "idx", "--port", "0"], { cwd, stdio: "pipe" });
  expect(serve).toThrow(/millrace: the analyzer "commas" is needed/);
});

test("serve takes its options, and a token from the environment, and answers its last request after SIGTERM", async () => {
  const options = "--port 0 --host localhost --threads 1 --timeout 1500 --analyzer commas.mjs".split(" ");
  const env = { ...process.env, MILLRACE_TOKEN: "s3cret" };
  const child = spawn(process.execPath, [MAIN, "serve", "idx", ...options], { cwd, env });
  const exited = once(child, "exit");
  try {
    const [url] = /http:\/\/localhost\S+/.exec((await once(child.stdout, "data"))[0]);
    const get = async (path) => (await fetch(url + path, { headers: { authorization: "Bearer s3cret" } })).json();
    expect((await fetch(`${url}api/stats`)).status).toBe(401);
    expect((await get("api/search?q=c%23")).total).toBe(1);

    const last = get("api/search?q=forever");
    await expect.poll(() => get("api/health"), { timeout: 20_000 }).toMatchObject({ threads: 1, busy: 1 });
    child.kill("SIGTERM");
    expect((await last).error.message).toContain("after 1500 ms");
    expect(await exited).toEqual([0, null]);
  } finally {
    child.kill("SIGKILL");
  }
});
