import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { takersOfOptions } from "../../../test/takers.js";
import { tempFolder } from "../test/helpers.js";
import * as streamer from "./index.js";

const BYTES = new Uint8Array(0);
const same = (value) => value;

/** By the name that its error gives it. */
const TAKERS = {
  configureLocker: (options) => streamer.configureLocker(tempFolder(), options),
  DAGTeam: (options) => new streamer.DAGTeam({ same }, [], options),
  Downsample: (options) => new streamer.Downsample(options),
  FunctionConsumer: (options) => new streamer.FunctionConsumer(same, options),
  getPoints: (options) => new streamer.ReadTableProducer(BYTES).getPoints(1, options),
  machines: (options) => streamer.machines("", options),
  RawBlocks: (options) => new streamer.RawBlocks(BYTES, options),
  RawInput: (options) => new streamer.RawInput(BYTES, options),
  ReadLinesProducer: (options) => new streamer.ReadLinesProducer(BYTES, options),
  ReadTableProducer: (options) => new streamer.ReadTableProducer(BYTES, options),
  Reducer: (options) => new streamer.Reducer(same, options),
  resetLocker: (options) => streamer.resetLocker(tempFolder(), options),
  ScanProducer: (options) => new streamer.ScanProducer(BYTES, options),
  Seq: (options) => new streamer.Seq(options),
  serveTasks: (options) => streamer.serveTasks("", [], options),
  setupLocker: (options) => streamer.setupLocker(tempFolder(), options),
  Stream: (options) => new streamer.Stream(new streamer.Seq(), options),
  Team: (options) => new streamer.Team(same, options),
  threads: (options) => streamer.threads(1, options),
  toNodeStream: (options) => new streamer.Seq().toNodeStream(options),
  toWebStream: (options) => new streamer.Seq().toWebStream(options),
  workList: (options) => streamer.workList(1, options),
};

test.each(Object.keys(TAKERS))("%s refuses an option that it does not have", async (name) => {
  await expect(async () => TAKERS[name]({ misspelt: 1 })).rejects.toMatchObject({
    name: "StreamerError",
    code: "INVALID_ARGUMENT",
    message: expect.stringContaining(`${name} has no option "misspelt"; it has `),
  });
});

test("those are all that the report of the API shows to take options", () => {
  expect(Object.keys(TAKERS).sort()).toEqual(takersOfOptions("streamer"));
});

test("options must be an object, and what every object inherits is no option", () => {
  for (const options of [null, 3, [1]]) expect(() => new streamer.Seq(options)).toThrow("of Seq must be an object");
  expect(() => new streamer.Seq({ toString: 1 })).toThrow('Seq has no option "toString"; it has from, to, by, yield');
});

test("a flag is true or false, and nothing that only seems so", async () => {
  await expect(async () => streamer.configureLocker(tempFolder(), { ask: "false" })).rejects.toThrow(
    "ask must be true or false, not string",
  );
});

test("a misspelt guard makes no locker that lacks it", async () => {
  const locker = join(tempFolder(), "out");
  await expect(streamer.workList(1, { locker, noReset: true })).rejects.toThrow('no option "noReset"');
  expect(existsSync(locker)).toBe(false);
});
