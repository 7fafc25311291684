import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";

const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const CORPUS = [
  { id: "a", title: "Mills", text: "water to the mill", year: 1990, kind: "how\u001b[2Jto", day: "2024-03-05" },
  { id: "b", title: "Rivers", text: "water runs", year: 2004, kind: "news", day: "2024-04-01" },
  { id: "c", title: "Races", text: "a horse runs", year: 2001, kind: "news", day: "2024-04-09" },
];

const folder = mkdtempSync(join(tmpdir(), "millrace-cli-"));
const run = (args, input) => spawnSync(process.execPath, [MAIN, ...args], { cwd: folder, encoding: "utf8", input });
const json = (...args) => JSON.parse(run(["search", "idx", ...args, "--json"]).stdout);

beforeAll(() => run(["index", "-", "--out", "idx"], CORPUS.map((each) => JSON.stringify(each)).join("\n")));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test.each([
  [["water runs", "--operator", "and"], "b"],
  [["hrose", "--fuzzy"], "c"],
  [["*", "--sort", "kind,-year"], "abc"],
  [["run*", "--filter", "kind:news", "--filter", "year:<2002"], "c"],
])("search %j finds %s", (args, ids) => {
  expect(
    json(...args)
      .hits.map(({ id }) => id)
      .join(""),
  ).toBe(ids);
});

test("facets and chosen fields are printed, as JSON or as safe text", () => {
  const args = ["water", "--facet", "kind", "--facet", "day:month", "--fields", "year", "--limit", "1"];
  const { hits, facets } = json(...args);
  const month = (at) => ({ from: Date.UTC(2024, at), below: Date.UTC(2024, at + 1), count: 1 });
  expect([hits[0].fields, facets.day, facets.kind]).toEqual([
    { year: 2004 },
    { type: "histogram", interval: "month", buckets: [month(2), month(3)] },
    { type: "values", values: [CORPUS[0].kind, "news"].map((value) => ({ value, count: 1 })) },
  ]);
  expect(run(["search", "idx", ...args]).stdout).toContain(
    "    year: 2004\n    text: water runs\nkind: how�[2Jto (1), news (1)\nday by month: 2024-03-01 (1), 2024-04-01 (1)\n",
  );
});

test("a facet's field may end like an interval, and a wrong interval is named as one", () => {
  const books = [1990, 1995, "unknown"].map((year) => JSON.stringify({ "dc:year": year, text: "mill", note: "x" }));
  run(["index", "-", "--out", "books", "--fields", "dc:year", "--fields", "text"], books.join("\n"));
  const search = (facet) => JSON.parse(run(["search", "books", "mill", "--facet", facet, "--json"]).stdout);
  const { hits, facets } = search("dc:year:10");
  expect(hits[0].fields).toEqual({ "dc:year": 1990, text: "mill" });
  expect(facets["dc:year"]).toEqual({
    type: "histogram",
    interval: 10,
    buckets: [{ from: 1990, below: 2000, count: 2 }],
    misfits: [{ value: "unknown", count: 1 }],
  });
  expect(search("dc:year").facets["dc:year"].buckets).toHaveLength(2);
  expect(run(["search", "idx", "water", "--facet", "day:fortnight"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("interval must be one of second, minute"),
  });
});

test("a search that finds nothing offers a spelling", () => {
  expect(run(["search", "idx", "watre"])).toMatchObject({
    status: 0,
    stdout: "0 results\n",
    stderr: "Did you mean: water\n",
  });
});

test("with no query, each line is one, and a mistake in one does not stop the rest", () => {
  const { status, stdout, stderr } = run(["search", "idx", "--syntax", "interval", "--json"], "mill\n(\n\nruns\n");
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).total),
  ).toEqual([1, 2]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^millrace: column 2: .*\n$/)]);
});

test("--replace swaps in a whole index with other settings, and a failed one changes nothing", () => {
  writeFileSync(join(folder, "same.txt"), "\ufeff# cars\r\nc++; cpp\r\n");
  const analyzer = [
    "--analyzer",
    fileURLToPath(new URL("../../../packages/index/test/code-analyzer.mjs", import.meta.url)),
  ];
  const flags = ["index", "-", "--out", "other", "--replace"];
  const found = (...args) => JSON.parse(run(["search", "other", ...args, "--json"]).stdout).hits.map(({ id }) => id);
  const { stderr } = run(flags, '{"id":"a","n":1}\n{"id":"b","n":2}\n{"id":"c","n":"n/a"}');
  expect(stderr).toContain('the integer field "n" pass over 1 value');
  expect(run(flags, '{"id":"x"}\n{"id":').status).toBe(1);
  expect(found("*")).toEqual(["a", "b", "c"]);
  run(
    [...flags, ...analyzer, "--synonyms", "same.txt", "--schema", "t:text+keyword"],
    '{"id":"y","t":"C++"}\n{"id":"z","t":"C"}',
  );
  expect([found("cpp", ...analyzer), found("*", "--sort", "t", ...analyzer)]).toEqual([["y"], ["z", "y"]]);
  expect(run(["search", "other", "cpp"]).stderr).toContain("set --analyzer");
});
