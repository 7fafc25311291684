import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { collect, inEmptyFolder, write } from "../test/helpers.js";
import { type OpenInputsOptions, openInputs } from "./index.js";

inEmptyFolder();

async function partsOf(names: string[], size: number, options: OpenInputsOptions = {}) {
  const sequence = await openInputs(names, { onNotice: () => {}, ...options });
  const batches = await collect(sequence.batches?.(size) as AsyncIterable<never>);
  return batches.flatMap(({ bytes, parts }) =>
    parts.map(({ start, end, stored }) => ({ bytes: Buffer.from(bytes.subarray(start, end)), stored })),
  );
}

const FORMS: Record<string, (words: string[]) => string> = {
  "a.jsonl": (words) => words.map((text) => `${JSON.stringify({ text })}\n`).join(""),
  "b.csv": (words) => `name,text\n${words.map((text, row) => `n${row},"${text}\n${text}"\n`).join("")}`,
  "c.txt": (words) => words.join("\n\n"),
  "d.trec": (words) => words.map((text) => `<DOC>\n<DOCNO>${text}</DOCNO>\n<TEXT>${text}</TEXT></DOC>\n`).join(""),
};

test("a part that says where it is stored has the bytes that are there, and in a plain file every part says", async () => {
  const file = fc.record({
    words: fc.array(fc.stringMatching(/^[a-zé]{1,90}$/), { minLength: 1, maxLength: 30 }),
    mark: fc.constantFrom("", "\ufeff"),
    lineEnd: fc.constantFrom("\n", "\n", "\r\n", "\r"),
  });
  const names = Object.keys(FORMS);
  await fc.assert(
    fc.asyncProperty(fc.tuple(...names.map(() => file)), fc.integer({ min: 1, max: 900 }), async (files, size) => {
      for (const [at, { words, mark, lineEnd }] of files.entries()) {
        write({ [names[at]]: mark + FORMS[names[at]](words).replaceAll("\n", lineEnd) });
      }
      const isPlain = files.every(({ lineEnd }) => lineEnd === "\n");
      for (const { bytes, stored } of await partsOf(names, size, { separator: "\n\n" })) {
        if (stored === undefined) expect(isPlain).toBe(false);
        else expect(readFileSync(stored.path).subarray(stored.offset, stored.offset + bytes.length)).toEqual(bytes);
      }
    }),
    { numRuns: 40, examples: [[names.map(() => ({ words: ["a", "b"], mark: "\ufeff", lineEnd: "\n" })), 4]] },
  );
});

test("what was decompressed, decoded or cut out of an array is stored nowhere", async () => {
  const line = '{"text":"café"}\n';
  const files = {
    "a.jsonl.gz": gzipSync(line),
    "b.jsonl": Buffer.from(`\ufeff${line}`, "utf16le"),
    "c.json": `[${line}]`,
    "d.txt": "one\r\ntwo",
  };
  write(files);
  expect((await partsOf(Object.keys(files), 100)).map(({ stored }) => stored)).toEqual(Array(4).fill(undefined));
});
