// The forms that a corpus comes in, each indexed by the command with no flags, in bounded memory.
import { createWriteStream, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Check } from "./checks.js";
import type { Corpus } from "./corpus/corpora.js";
import { type Entry, readEntries } from "./corpus/jsonl.js";
import { MILLRACE_CLI } from "./engines/millrace.js";
import type { Options } from "./options.js";
import { type Cell, type Report, table } from "./report/markdown.js";
import { progress, run, runMeasured } from "./run.js";

const MEGABYTE = 2 ** 20;
const FILE_BYTES = 600 * MEGABYTE;
const TABLE_ROWS = 1_000_000;
const FOLDER_FILES = 100_000;
const FILES_PER_FOLDER = 1000;
const MAX_PEAK_MB = 512;
const CHUNK_LENGTH = 1 << 20;
const TABLE = "millrace_bench";

/** What has been made to be indexed. */
interface Made {
  input: string;
  documents: number;
  bytes: number;
}

interface Limit {
  documents?: number;
  bytes?: number;
}

/** How entries are written to one file. */
interface Layout {
  opening: string;
  record: (entry: Required<Entry>) => string;
  between: string;
  closing: string;
}

const quoted = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;

const CSV: Layout = {
  opening: "id,title,text\n",
  record: ({ id, title, text }) => `${id},${quoted(title)},${quoted(text)}`,
  between: "\n",
  closing: "\n",
};

const JSON_ARRAY: Layout = { opening: "[", record: (entry) => JSON.stringify(entry), between: ",", closing: "]" };

/** The corpus again and again, numbered from 1. */
async function* endlessly({ file }: Corpus): AsyncGenerator<Required<Entry>> {
  for (let number = 0; ; ) {
    for await (const { title = "", text } of readEntries(file)) yield { id: String(++number), title, text };
    if (number === 0) throw new Error(`${file} has no documents`);
  }
}

async function makeFile(corpus: Corpus, input: string, layout: Layout, limit: Limit): Promise<Made> {
  const made = { input, documents: 0, bytes: 0 };
  async function* chunks(): AsyncGenerator<string> {
    let pending = layout.opening;
    for await (const entry of endlessly(corpus)) {
      const record = (made.documents++ === 0 ? "" : layout.between) + layout.record(entry);
      pending += record;
      made.bytes += Buffer.byteLength(record);
      if (made.documents >= (limit.documents ?? Infinity) || made.bytes >= (limit.bytes ?? Infinity)) break;
      if (pending.length < CHUNK_LENGTH) continue;
      yield pending;
      pending = "";
    }
    yield pending + layout.closing;
  }
  await pipeline(chunks(), createWriteStream(input));
  return made;
}

async function makeFolder(corpus: Corpus, input: string, files: number): Promise<Made> {
  const made = { input, documents: 0, bytes: 0 };
  for await (const { id, text } of endlessly(corpus)) {
    const folder = join(input, String(Math.floor(made.documents / FILES_PER_FOLDER)));
    if (made.documents % FILES_PER_FOLDER === 0) mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `${id}.txt`), text);
    made.bytes += Buffer.byteLength(text);
    if (++made.documents >= files) break;
  }
  return made;
}

/** The password goes to the environment of what is run, since a command that fails is printed. */
function serverUrl(): string {
  if (!process.env.MILLRACE_POSTGRES) throw new Error("--inputs needs a server: run it under .ci/with-databases");
  const url = new URL(process.env.MILLRACE_POSTGRES);
  if (url.password) process.env.PGPASSWORD = decodeURIComponent(url.password);
  url.password = "";
  return url.href;
}

function psql(url: string, commands: string[], cwd?: string): void {
  run(["psql", "-X", "-v", "ON_ERROR_STOP=1", url, ...commands.flatMap((command) => ["-c", command])], { cwd });
}

async function makeTable(corpus: Corpus, work: string, url: string, documents: number): Promise<Made> {
  const made = await makeFile(corpus, join(work, "rows.csv"), CSV, { documents });
  const create = `CREATE TABLE ${TABLE} (id bigint PRIMARY KEY, title text, text text)`;
  psql(url, [create, `\\copy ${TABLE} FROM 'rows.csv' (FORMAT csv, HEADER)`, `VACUUM ANALYZE ${TABLE}`], work);
  return { ...made, input: url };
}

export async function measureInputs(corpus: Corpus, work: string, { scale }: Options): Promise<Report> {
  const url = serverUrl();
  const folder = join(work, "inputs");
  const out = join(folder, "index");
  const bytes = FILE_BYTES * scale;
  const makers: Record<string, () => Promise<Made>> = {
    CSV: () => makeFile(corpus, join(folder, "corpus.csv"), CSV, { bytes }),
    "JSON array": () => makeFile(corpus, join(folder, "corpus.json"), JSON_ARRAY, { bytes }),
    "PostgreSQL table": () => makeTable(corpus, folder, url, TABLE_ROWS * scale),
    folder: () => makeFolder(corpus, join(folder, "files"), FOLDER_FILES * scale),
  };
  const rows: Cell[][] = [];
  const count: Check = { claim: "every document is indexed", failures: [] };
  const memory: Check = { claim: `each build takes at most ${MAX_PEAK_MB} MB`, failures: [] };
  for (const [name, make] of Object.entries(makers)) {
    progress(`${corpus.name}: making and indexing the ${name}`);
    mkdirSync(folder, { recursive: true });
    let made: Made | undefined;
    try {
      made = await make();
      const { seconds, peakMB } = runMeasured([...MILLRACE_CLI, "index", made.input, "--out", out]);
      const { documents } = JSON.parse(run([...MILLRACE_CLI, "stats", out, "--json"]));
      if (documents !== made.documents) count.failures.push(`${name}: ${documents} of ${made.documents}`);
      if (peakMB === undefined) memory.failures.push(`${name}: not measured, for want of GNU time`);
      else if (peakMB > MAX_PEAK_MB) memory.failures.push(`${name}: ${peakMB.toFixed(0)} MB`);
      rows.push([name, made.bytes / MEGABYTE, String(documents), seconds, peakMB]);
    } finally {
      rmSync(folder, { recursive: true, force: true });
      if (made?.input === url) psql(url, [`DROP TABLE ${TABLE}`]);
    }
  }
  const header = [`Inputs from ${corpus.name}`, "MB", "Documents", "Seconds", "Peak MB"];
  return { report: table(header, rows), checks: [count, memory] };
}
