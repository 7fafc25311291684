import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";

type Contents = string | Uint8Array;

const folder = mkdtempSync(join(tmpdir(), "millrace-eval-"));
const CORPUS = { a: "mill mill", b: "mill pond", c: "horse race", d: "horse race", "my notes": "weir" };
const QUERIES = '{"_id": "51", "text": "-mill"}\n{"_id": 2, "text": "horse"}\n{"id": "3", "text": "pond"}\n';
const QRELS = "query-id\tcorpus-id\tscore\n51\tb\t2\n51\tc\t1\n2\td\t1\n3\tb\t0\n";

/** Query 51 finds a, b. Query 2 finds c and d with one score, so d leads. Query 3 has nothing relevant. */
const EXPECTED = {
  "ndcg@10": expect.closeTo((2 / Math.log2(3) / (2 + 1 / Math.log2(3)) + 1) / 2, 12),
  map: 0.625,
  "p@10": 0.1,
  mrr: 0.75,
  recall: 0.75,
  queries: 2,
};

function millrace(line: string, input?: string): SpawnSyncReturns<string> {
  const main = fileURLToPath(new URL("../../dist/main.js", import.meta.url));
  return spawnSync(process.execPath, [main, ...line.trim().split(" ")], { cwd: folder, encoding: "utf8", input });
}

function evaluate(queries: Contents, qrels: Contents, flags: string = ""): SpawnSyncReturns<string> {
  writeFileSync(join(folder, "queries"), queries);
  writeFileSync(join(folder, "qrels"), qrels);
  return millrace(`eval idx --queries queries --qrels qrels ${flags}`);
}

beforeAll(() => {
  const lines = Object.entries(CORPUS).map(([id, text]) => JSON.stringify({ id, text }));
  expect(millrace("index - --out idx --no-store", lines.join("\n")).status).toBe(0);
});
afterAll(() => rmSync(folder, { recursive: true }));

const TOPICS = `<top>
<num> Number: 051
<title> Topic:
mill
<desc> Description:
pond
</top>

<TOP><NUM>2</NUM><DESC>horse</DESC></TOP>`;

test.each<[string, Contents, Contents]>([
  ["BEIR", QUERIES, QRELS],
  ["TREC", TOPICS, "51 0 b 2\n51  0 c\t1\n2 Q0 d 1\n2 0 c -1"],
  ["a spreadsheet's tabs", 'id\ttext\r"51"\t"mill"\r\t\r2\thorse\t\r', '"51"\t"b"\t2.0\n51\tc\t1\n2\td\t1\n'],
  ["columns that a header names", QUERIES, "Score\tdoc_id\tqid\tnote\n2\tb\t51\tsure\n1\tc\t51\t\n1E+00\td\t2\n"],
  ["gzip and byte-order marks", gzipSync(`\ufeff${QUERIES}`), Buffer.from(`\ufeff${QRELS}`, "utf16le")],
])("it reads %s", (_, queries, qrels) => {
  const { stdout, stderr } = evaluate(queries, qrels, "--json");
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual(EXPECTED);
});

test("it prints a table that names the depth, and counts a query with no hits as 0", () => {
  expect(evaluate("1\tmill\n2\tnothing", "1 0 a 1\n1 0 b 1\n2 0 a 1", "--depth 1").stdout.replace(/ +/g, " ")).toBe(
    "nDCG@10 0.3066\nMAP 0.2500\nP@10 0.0500\nMRR 0.5000\nRecall@1 0.2500\nQueries 2\n",
  );
});

test("a run has six columns whatever the ids hold, and outlives a later mistake", () => {
  const inputs = ["q 1\tweir\n2\thorse", "q 1\tmy notes\t1\n2\tc\t1"] as const;
  expect(evaluate(...inputs, "--run run --scorer count").status).toBe(0);
  expect(evaluate(...inputs, "--run run --scorer nope").status).toBe(2);
  expect(readFileSync(join(folder, "run"), "utf8")).toBe(
    "q%201 Q0 my%20notes 1 1 millrace\n2 Q0 d 1 1 millrace\n2 Q0 c 2 1 millrace\n",
  );
});

test("it warns of judged queries and relevant documents that are missing", () => {
  const { stdout, stderr } = evaluate("1\tmill", "1 0 a 1\n1 0 gone 1\n7 0 a 1", "--json");
  expect(stderr).toMatch(/^Warning: queries lacks 1 of the 2 .*"7".*\nWarning: the index lacks 1 .*"gone".*\n$/);
  expect(JSON.parse(stdout)).toMatchObject({ recall: 0.5, queries: 1 });
});

test.each<[string, Contents, Contents, string?]>([
  ["queries:5: not valid JSON", `${QUERIES}\n{"_id"`, QRELS],
  ['queries:1: expected a string in "text"', '{"_id": "1"}', QRELS],
  ["queries:2: expected an id, one tab", "1\tmill\n2 horse", QRELS],
  ["queries:2: query 1 was already given", "1\tmill\n1\thorse", QRELS],
  ["queries:10: this topic has no <num>", `${TOPICS}\n<top>\n<title> weir`, QRELS],
  ["queries:1: not valid UTF-8", Buffer.from("1\tcafé", "latin1"), QRELS],
  ["queries: the file is empty", "\n", QRELS],
  ["qrels:1: expected 3 columns", QUERIES, "2,d,1"],
  ["qrels:2: expected 4 columns", QUERIES, "2 0 d 1\n2 0 7"],
  ['qrels:1: the grade "yes" is not', QUERIES, "2\td\tyes"],
  ["qrels:6: document d already has another grade", QUERIES, `${QRELS}2\td\t0`],
  ["qrels: no judgment is above 0", QUERIES, "2 0 d 0"],
  ['qrels: none of its queries, such as "9", is in queries', QUERIES, "9 0 d 1"],
  ['qrels: none of its relevant documents, such as "D", is in the index', QUERIES, "2 0 D 1"],
  ["cannot write to no/run: no such file", QUERIES, QRELS, "--run no/run"],
  ["--run would overwrite ./qrels", QUERIES, QRELS, "--run ./qrels"],
])("a mistake gets one line: %s", (message, queries, qrels, flags) => {
  const { status, stdout, stderr } = evaluate(queries, qrels, flags);
  expect(status).toBeGreaterThan(0);
  expect(stdout).toBe("");
  expect(stderr).toMatch(/^[^\n]+\n$/);
  expect(stderr).toContain(`millrace: ${message}`);
});
