import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { task, tempFile, tempFolder } from "../../test/helpers.js";
import {
  configureLocker,
  isLocker,
  ReadTableProducer,
  resetLocker,
  Stream,
  type StreamerError,
  setupLocker,
  Team,
  workList,
  writeOutput,
} from "../index.js";

const visible = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => !name.startsWith("."))
    .sort();

/** A locker that holds the output `1-1.csv`. */
async function usedLocker(guards: { ask?: boolean; noreset?: boolean } = {}): Promise<string> {
  const locker = join(tempFolder(), "runs", "first");
  await writeOutput((await workList(1, { locker, format: "csv", ...guards })).items[0], "kept");
  return locker;
}

test("a count or a list gives an item for each, named by its number and the total", async () => {
  expect((await workList(3)).items).toEqual([1, 2, 3].map((i) => ({ number: i, input: i, file: `${i}-3` })));
  expect(await (await workList(["a", "b"])).map(({ input, file }) => [input, file])).toEqual([
    ["a", "1-2"],
    ["b", "2-2"],
  ]);
});

test("a format, a prefix, padding and a locker all show in the name", async () => {
  const locker = join(tempFolder(), "foo");
  const { items } = await workList(10, { locker, format: "fst", prefix: "run", pad: true });
  expect(items[1]).toEqual({ number: 2, input: 2, file: join(locker, "run-02-10.fst"), format: "fst" });
  expect(await isLocker(locker)).toBe(true);
});

test("the IDs 1 to 4 in two chunks put 3 and 4 in the second", async () => {
  const { items } = await workList(
    [1, 2, 3, 4].map((ID) => ({ ID })),
    { parts: 2 },
  );
  expect(items[1]).toEqual({ number: 2, file: "2-2", input: [{ ID: 3 }, { ID: 4 }] });
});

test("rows that share a key stay together, none is lost, and keys are spread evenly", async () => {
  const part = fc.constantFrom("a", "a b", "b", "b a", "");
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ site: part, id: part }), { minLength: 1 }),
      fc.nat(),
      async (rows, choice) => {
        const keys = (some: typeof rows): number => new Set(some.map(({ site, id }) => `${site}/${id}`)).size;
        const count = 1 + (choice % keys(rows));
        const parts = (await workList(rows, { parts: count, key: ["site", "id"] })).items.map(({ input }) => input);
        const counts = parts.map(keys);
        expect([parts.length, parts.flat().length, counts.reduce((a, b) => a + b)]).toEqual([
          count,
          rows.length,
          keys(rows),
        ]);
        expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(1);
      },
    ),
  );
});

test.each([
  [0, {}],
  [[], {}],
  ["abc", {}],
  [1, { prefix: "../up" }],
  [1, { format: "a/b" }],
  [4, { parts: 2 }],
  [[{ id: 1 }], { parts: 1 }],
  [[{ ID: 1 }, { ID: 1 }], { parts: 2 }],
])("%j with %j is refused before the locker is touched", async (source, options) => {
  const locker = await usedLocker();
  await expect(workList(source as number, { ...options, locker })).rejects.toMatchObject({
    code: "INVALID_ARGUMENT",
  });
  expect(visible(locker)).toEqual(["1-1.csv"]);
});

test("a reset deletes the outputs, and warns of what it leaves", async () => {
  const locker = await usedLocker();
  mkdirSync(join(locker, "old.csv"));
  for (const name of ["2-3", "run-1-9.bin", "notes.txt", "old.csv/1-1.csv"]) writeFileSync(join(locker, name), "");
  const warnings: StreamerError[] = [];
  await workList(2, { locker, prefix: "run", format: "bin", onWarning: (warning) => warnings.push(warning) });
  expect([visible(locker), visible(join(locker, "old.csv"))]).toEqual([["notes.txt", "old.csv"], ["1-1.csv"]]);
  expect(warnings).toMatchObject([
    { code: "LOCKER_NOT_EMPTY", message: expect.stringContaining("notes.txt, old.csv") },
  ]);
  await resetLocker(locker, { pattern: /./g, onWarning() {} });
  expect([visible(locker), await isLocker(locker)]).toEqual([["old.csv"], true]);
});

test("a folder that is not a locker is never emptied, nor made one", async () => {
  const [folder, damaged, parent] = [tempFolder(), await usedLocker(), join(await usedLocker(), "..")];
  writeFileSync(join(damaged, ".millrace-locker"), "{");
  for (const locker of [folder, damaged, parent]) {
    writeFileSync(join(locker, "1-1.csv"), "mine");
    for (const call of [() => workList(1, { locker }), () => resetLocker(locker), () => configureLocker(locker, {})]) {
      await expect(call()).rejects.toMatchObject({ code: "NOT_A_LOCKER" });
    }
    expect([readFileSync(join(locker, "1-1.csv"), "utf8"), await isLocker(locker)]).toEqual(["mine", false]);
  }
  await expect(setupLocker(tempFile(""))).rejects.toMatchObject({ code: "NOT_A_LOCKER" });
});

test("a locker that asks is reset only on a yes, until that is revoked", async () => {
  const locker = await usedLocker({ ask: true });
  for (const confirm of [undefined, () => false]) {
    await expect(workList(1, { locker, confirm })).rejects.toMatchObject({ code: "LOCKER_PROTECTED" });
  }
  expect(visible(locker)).toEqual(["1-1.csv"]);
  await workList(1, { locker, ask: false, confirm: async (folder) => folder === locker });
  expect(visible(locker)).toEqual([]);
  await expect(resetLocker(locker)).rejects.toMatchObject({ code: "LOCKER_PROTECTED" });
  await configureLocker(locker, { ask: false });
  await resetLocker(locker);
});

test("noreset has no way back", async () => {
  const locker = await usedLocker({ noreset: true });
  await expect(configureLocker(locker, { noreset: false })).rejects.toMatchObject({ code: "LOCKER_PROTECTED" });
  await expect(workList(1, { locker, confirm: () => true })).rejects.toMatchObject({ code: "LOCKER_PROTECTED" });
  expect(visible(locker)).toEqual(["1-1.csv"]);
});

test("threads write the outputs of a work list, and the table reader reads them back", async () => {
  const rows = [
    { ID: 1, note: 'a "b",\nc' },
    { ID: 2, note: "d" },
    { ID: 1, note: "e" },
  ];
  const work = await workList(rows, { parts: 2, locker: join(tempFolder(), "out"), format: "csv" });
  await new Stream(work, new Team(task("save"))).toArray();
  for (const { file, input } of work.items)
    expect(await new ReadTableProducer(file, { header: true }).toArray()).toEqual([input]);
});

test.each([
  ["json", "a", '"a"\n'],
  ["jsonl", [{ a: 1 }, 2], '{"a":1}\n2\n'],
  ["csv", [{ a: 1 }, { b: [1, 2] }], 'a,b\n1,\n,"[1,2]"\n'],
  ["bin", Uint8Array.of(65), "A"],
])("the format %s writes %j", async (format, output, text) => {
  const file = tempFile("old");
  await writeOutput({ file, format }, output);
  expect(readFileSync(file, "utf8")).toBe(text);
});

test("a write that fails leaves the old file, and no other", async () => {
  const file = tempFile("old");
  await expect(writeOutput({ file, format: "jsonl" }, [1n])).rejects.toThrow("BigInt");
  await expect(writeOutput({ file, format: "fst" }, [])).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  await expect(writeOutput({ file: join(file, "below") }, "")).rejects.toMatchObject({ code: "OUTPUT_UNWRITABLE" });
  expect([readFileSync(file, "utf8"), visible(join(file, ".."))]).toEqual(["old", ["input"]]);
});
