import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { openIndex } from "@millrace/index";
import { afterEach, beforeEach, expect, test } from "vitest";
import { onePagePdf } from "../../../packages/docseq/test/pdf.js";

const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));

let folder = "";
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), "millrace-inputs-"));
});
afterEach(() => fs.rmSync(folder, { recursive: true, force: true }));

function build(files: Record<string, string | Buffer>, args: string[], nodeArgs: string[] = []) {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), content);
  }
  const env = { ...process.env, TZ: "Pacific/Kiritimati" };
  return spawnSync(process.execPath, [...nodeArgs, MAIN, "index", ...args], { cwd: folder, encoding: "utf8", env });
}

async function found(out: string, query: string): Promise<Record<string, unknown>> {
  const index = await openIndex(join(folder, out));
  const { hits } = index.search(query, { fields: true, limit: 20 });
  await index.close();
  return Object.fromEntries(hits.map(({ id, fields }) => [id, fields]));
}

test("a folder of mixed files needs no flags", async () => {
  const files = {
    "in/a.csv": Buffer.from("Name;Price;Sold\r\nCafé mill;19,90;31.03.2024\r\n", "latin1"),
    "in/b.json": '{"data": [{"id": 9007199254740993, "by": {"name": "mill"}}]}',
    "in/c.md": "# The mill\n",
    "in/d.html": "<script>hidden</script><p>mill",
    "in/e.pdf": onePagePdf("Plan", "mill"),
    "in/.secret": "mill",
  };
  const { status, stderr } = build(files, ["in", "--out", "in/idx"]);
  expect(status).toBe(0);
  expect(stderr).toContain('Note: in/a.csv: read as windows-1252, as in "Café"; if that is wrong, set --encoding');
  expect(stderr).toMatch(/Skipped in\/\.secret: hidden; to read it, set --hidden.*Skipped in\/idx/s);
  expect(await found("in/idx", "mill")).toEqual({
    "in/a.csv:1": { name: "Café mill", price: "19.90", sold: "2024-03-31" },
    "9007199254740993": { by: { name: "mill" } },
    "in/c.md": { title: "The mill", text: "The mill" },
    "in/d.html": { text: "mill" },
    "in/e.pdf": { title: "Plan", text: "mill" },
  });
});

test("an ambiguous column names its flag, and flags choose the columns", async () => {
  const files = { "a.csv": "sku,name,day,rest\n007,Mill,03/04/2020,x\n" };
  expect(build(files, ["a.csv", "--out", "idx"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^millrace: a\.csv:2: "03\/04\/2020" in "day" may be .* set --date-order to dmy or mdy/,
    ),
  });
  build(files, "a.csv --out idx --date-order dmy --id sku --title name --fields day".split(" "));
  expect(await found("idx", "mill")).toEqual({ "007": { title: "Mill", day: "2020-04-03" } });
});

test("a JSON Lines build loads no other format's parser", () => {
  const spy = 'process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));';
  const loaded = (name: string, content: string): string =>
    build({ "spy.cjs": spy, [name]: content }, [name, "--out", `${name}-idx`], ["--require", "./spy.cjs"]).stdout;
  expect(loaded("a.jsonl", '{"text":"é"}')).not.toMatch(/chardet|htmlparser2|markdown-it|libmime|yaml|csv-parse/);
  expect(loaded("a.html", "<p>")).toContain("htmlparser2");
});

test("records that a worker or the index refuses stop the build, or are listed and counted", async () => {
  // Enough to be sent to worker threads.
  const filler = `{"text":"${"water ".repeat(100)}"}\n`.repeat(2000);
  const files = {
    "in/a.jsonl": `${filler}{broken\n{"id":"x","text":"mill","year":"soon"}\n{"id":"y","text":"mill","year":1}\n`,
    "in/b.txt": Buffer.from("café mill", "latin1"),
  };
  const args = ["in", "--out", "idx", "--schema", "text:text,year:integer"];
  expect(build(files, args)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^millrace: in\/a\.jsonl:2001: not valid JSON.*--on-error skip/),
  });
  expect(
    build(files, [...args, "--on-error", "skip"])
      .stderr.split("\n")
      .slice(0, 5),
  ).toEqual([
    expect.stringMatching(/^Left out in\/a\.jsonl:2001: not valid JSON/),
    expect.stringMatching(/^Left out in\/a\.jsonl:2002: the field "year" must be/),
    expect.stringMatching(/^Note: in\/b\.txt:1: read as windows-1252/),
    "Warning: left out 2 bad records, listed above.",
    expect.stringMatching(/^Indexed 2,002 documents/),
  ]);
  expect(Object.keys(await found("idx", "mill")).sort()).toEqual(["in/b.txt", "y"]);
});
