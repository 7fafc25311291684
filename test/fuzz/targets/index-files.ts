// An index's own files, damaged, and the file that describes a cluster.
import { deepEqual, ok } from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { findDescription } from "../../../packages/index/src/cluster/description.js";
import { checkIndex, MemoryDirectory, openIndex, partitionIndex } from "../../../packages/index/src/index.js";
import { DiskDirectory } from "../../../packages/index/src/storage/disk-directory.js";
import { SCRATCH, target } from "../harness.js";
import { inUtf8, mutated, toBytes } from "../inputs.js";
import { refusedOr } from "../oracles.js";
import { directory } from "../small-index.js";

/** Reads something of every structure. */
async function answers(place: string | MemoryDirectory, inMemory: boolean): Promise<unknown[]> {
  const index = await openIndex(place, { inMemory });
  try {
    return [
      index.search('"the mill" wat* n:1..5', { fields: true, snippets: true, total: true }),
      index.search("weir coded:mill", { sort: "-day", facets: ["tag", "open"] }),
      index.complete("mi"),
      index.get(299),
    ];
  } finally {
    await index.close();
  }
}

const FILES = new Map(
  directory.list().map((name) => {
    const file = directory.open(name);
    const bytes = Buffer.alloc(file.size);
    file.read(bytes, 0);
    return [name, bytes];
  }),
);

/** Where a file has its format's version. */
const VERSION = [8, 12] as const;

const SOUND = await answers(directory, false);

const DAMAGES: Record<string, (bytes: Buffer, at: number, byte: number) => Uint8Array> = {
  flip: (bytes, at, byte) => bytes.with(at, bytes[at] ^ byte),
  zero: (bytes, at, length) => Buffer.from(bytes).fill(0, at, Math.min(bytes.length, at + length)),
  truncate: (bytes, at) => bytes.subarray(0, at),
  drop: (bytes, at, length) => Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + length)]),
  append: (bytes, at) => Buffer.concat([bytes, bytes.subarray(at)]),
};

const damages = fc.record({
  name: fc.constantFrom(...FILES.keys()),
  kind: fc.constantFrom(...Object.keys(DAMAGES)),
  place: fc.integer(),
  byte: fc.integer({ min: 1, max: 255 }),
  inMemory: fc.boolean(),
});

/** Damage is never a wrong answer, and a check always finds it. A negative place counts from the file's end. */
export const indexFiles = target(damages, async ({ name, kind, place, byte, inMemory }) => {
  const sound = FILES.get(name) as Buffer;
  const damaged = DAMAGES[kind](sound, ((place % sound.length) + sound.length) % sound.length, byte);
  if (sound.equals(damaged)) return;
  const copy = new MemoryDirectory();
  for (const [each, bytes] of FILES) {
    const file = copy.create(each);
    file.write(each === name ? damaged : bytes);
    file.close();
  }
  // A version is read before any checksum, since another version may keep its checksums elsewhere.
  if (damaged.length >= VERSION[1] && sound.compare(damaged, ...VERSION, ...VERSION) !== 0) {
    const found = await refusedOr(["INDEX_DAMAGED", "UNSUPPORTED_VERSION"], () => answers(copy, inMemory));
    return ok(found instanceof Error, "a damaged version is read");
  }
  const found = await refusedOr(["INDEX_DAMAGED"], () => answers(copy, inMemory));
  if (found instanceof Error) ok(found.message.includes(name), `an error names no file: ${found.message}`);
  else deepEqual(found, SOUND, "damage changes an answer");
  ok((await checkIndex(copy)).problems.length > 0, `a check misses damage: ${kind}`);
});

const CLUSTER = join(SCRATCH, "cluster");
const CLUSTER_FILE = join(CLUSTER, "millrace.cluster.json");
await partitionIndex(directory, CLUSTER, { by: "id", parts: 2 });

const descriptions = mutated(
  {
    samples: [
      JSON.stringify(JSON.parse(readFileSync(CLUSTER_FILE, "utf8"))),
      '{"kind": "merged", "parts": ["part-0", {"at": "part-1", "inMemory": true}]}',
      '{"version": 1, "parts": [["http://a.invalid:1", "http://b.invalid"]]}',
    ],
    tokens: [
      "null",
      "false",
      "[]",
      "{}",
      '{"toString":0}',
      '"part-0",',
      '"title",',
      '"n",',
      "lexical",
      "concatenated",
      ...'",@?',
    ],
  },
  inUtf8,
);

export const clusterFile = target(descriptions, async (contents) => {
  writeFileSync(CLUSTER_FILE, toBytes(contents));
  await refusedOr(["INVALID_CLUSTER", "UNSUPPORTED_VERSION", "NOT_AN_INDEX"], async () => {
    const parts = findDescription(new DiskDirectory(CLUSTER))?.parts ?? [];
    // Any other address or path is only parsed: nothing outside the scratch folder is ever opened.
    if (!parts.every(({ at }) => at instanceof DiskDirectory && dirname(at.path) === CLUSTER)) return;
    await refusedOr(["INVALID_ARGUMENT", "FILE_SYSTEM"], () => answers(CLUSTER, false));
  });
});
