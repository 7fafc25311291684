// The JSON cutter, against `JSON.parse`.
import { deepEqual } from "node:assert/strict";
import fc from "fast-check";
import { cutJson, RECORD_SEPARATOR } from "../../../packages/docseq/src/inputs/json-cutter.js";
import { ByteInput, chunksOf, openBytes } from "../../../packages/streamer/dist/internal.js";
import { FORMATS } from "../formats.js";
import { target } from "../harness.js";
import { inPieces, inUtf8, mutated, pieceSizes, toBytes } from "../inputs.js";
import { refusedOr } from "../oracles.js";

async function cut(contents: string, path: readonly string[], sizes: readonly number[]) {
  const input = new ByteInput(openBytes(inPieces(toBytes(contents), sizes)));
  const chunks: Uint8Array[] = [];
  const refusal = await refusedOr(["MALFORMED_RECORD"], async () => {
    for await (const chunk of chunksOf(cutJson(input, "input", path, () => {}))) chunks.push(chunk);
  });
  const records = Buffer.concat(chunks).toString().split(String.fromCharCode(RECORD_SEPARATOR)).slice(0, -1);
  return { records, fault: refusal?.message };
}

/** The array that `path` leads to, if `contents` are valid and have one. */
function recordsAt(contents: string, path: readonly string[]): unknown[] | undefined {
  // `JSON.parse` keeps the last of two keys that are the same, and the cutter reads both.
  if (path.some((key) => contents.split(`"${key}"`).length > 2)) return undefined;
  try {
    const value = path.reduce((outer, key) => outer[key], JSON.parse(toBytes(contents).toString()));
    return Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

const value = fc.jsonValue({ maxDepth: 3, stringUnit: fc.constantFrom(...'a"\\/*{}[],:\né') });

const generated = fc.tuple(fc.array(value), value, fc.boolean(), fc.nat(2)).map(([data, other, isWrapped, indent]) => ({
  contents: inUtf8(JSON.stringify(isWrapped ? { before: other, data, after: other } : data, null, indent)),
  path: isWrapped ? ["data"] : [],
}));

const edited = fc.record({ contents: mutated(FORMATS["a.json"], inUtf8), path: fc.constantFrom([], ["data"], ["*"]) });

export const json = target(fc.tuple(fc.oneof(generated, edited), pieceSizes), async ([{ contents, path }, sizes]) => {
  const { records, fault } = await cut(contents, path, sizes);
  deepEqual({ records, fault }, await cut(contents, path, [contents.length]), "the size of a read changes the records");
  const expected = recordsAt(contents, path);
  if (expected === undefined) return;
  deepEqual(
    [fault, ...records.map((record) => JSON.parse(record))],
    [undefined, ...expected],
    "valid JSON is cut wrongly",
  );
});
