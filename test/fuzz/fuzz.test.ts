// `npm test` gives each target a few cases. To fuzz in earnest, see run.mjs.
import { expect, test } from "vitest";
import { fuzz, SECONDS, type Target } from "./harness.js";
import { encodings, splitter } from "./targets/bytes.js";
import { command, commandGrowth } from "./targets/command.js";
import { documentGrowth, documents } from "./targets/documents.js";
import { clusterFile, indexFiles } from "./targets/index-files.js";
import { json } from "./targets/json.js";
import { intervalSyntax, pagingTokens, queryGrowth, scorers, simpleSyntax } from "./targets/queries.js";
import { readTable, rows } from "./targets/tables.js";
import { values } from "./targets/values.js";

const TARGETS: Record<string, Target> = {
  "simple-syntax": simpleSyntax,
  "interval-syntax": intervalSyntax,
  scorers,
  "paging-tokens": pagingTokens,
  splitter,
  encodings,
  rows,
  "read-table": readTable,
  json,
  values,
  documents,
  command,
  "index-files": indexFiles,
  "cluster-file": clusterFile,
  "query-growth": queryGrowth,
  "document-growth": documentGrowth,
  "command-growth": commandGrowth,
};

const running = Object.entries(TARGETS).filter(([, { isTimed }]) => SECONDS > 0 || !isTimed);

test.for(running)("%s", { timeout: (SECONDS + 120) * 1000 }, async ([name, target]) => {
  expect(await fuzz(name, target)).toEqual([]);
});
