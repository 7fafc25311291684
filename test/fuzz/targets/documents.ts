// Files of every format, through `openInputs`.
import { deepEqual, equal, ok } from "node:assert/strict";
import fc from "fast-check";
import { type Notice, openInputs, readBatch } from "../../../packages/docseq/src/index.js";
import { FORMATS } from "../formats.js";
import { target, writeScratch } from "../harness.js";
import { inUtf8, mutated } from "../inputs.js";
import { growth, refusedOr } from "../oracles.js";

const CODES = ["UNSUPPORTED_FORMAT", "AMBIGUOUS_INPUT", "MALFORMED_RECORD", "INVALID_ENCODING", "INVALID_GZIP"];
const LARGE_BATCH = 16 * 1024;

async function read(path: string, onError: "stop" | "skip", batchSize: number) {
  const documents: { id: string; origin: string; fields: object }[] = [];
  const notices: string[] = [];
  const onNotice = ({ kind, message }: Notice): void => {
    ok(message.startsWith(path), `a notice names no place: ${message}`);
    notices.push(`${kind} ${message}`);
  };
  const refusal = await refusedOr(CODES, async () => {
    const sequence = await openInputs([path], { onError, onNotice });
    for await (const batch of sequence.batches?.(batchSize) ?? []) {
      for (const { id, origin, fields } of readBatch(batch, onNotice)) documents.push({ id, origin, fields });
    }
  });
  if (refusal) ok(refusal.message.startsWith(path), `an error names no place: ${refusal.message}`);
  return { documents, notices: notices.sort(), code: refusal?.code };
}

const files = fc.oneof(
  ...Object.entries(FORMATS).map(([name, format]) =>
    fc.record({
      name: fc.constant(name),
      contents: mutated(format, inUtf8),
      batchSize: fc.integer({ min: 1, max: 200 }),
    }),
  ),
);

export const documents = target(files, async ({ name, contents, batchSize }) => {
  const path = writeScratch(name, contents);
  const skipping = await read(path, "skip", LARGE_BATCH);
  const small = await read(path, "skip", batchSize);
  equal(small.code, skipping.code, `${name}: the size of a batch changes the error`);
  if (skipping.code !== undefined) return;
  deepEqual(small, skipping, `${name}: the size of a batch changes the documents`);
  const stopping = await read(path, "stop", LARGE_BATCH);
  const isBad = skipping.notices.some((notice) => notice.startsWith("bad"));
  if (isBad) ok(stopping.code, `${name}: a bad record does not stop the reading`);
  else deepEqual(stopping, skipping, `${name}: skipping changes a file with no bad record`);
});

export const documentGrowth = growth(FORMATS, (contents, name) => read(writeScratch(name, contents), "stop", 2 ** 20));
