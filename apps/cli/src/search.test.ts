import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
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
  expect([hits[0].fields, facets.day]).toEqual([
    { year: 2004 },
    [
      [Date.UTC(2024, 2), 1],
      [Date.UTC(2024, 3), 1],
    ],
  ]);
  expect(run(["search", "idx", ...args]).stdout).toContain(
    "    year: 2004\n    text: water runs\nkind: how�[2Jto (1), news (1)\nday by month: 2024-03-01 (1), 2024-04-01 (1)\n",
  );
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
