// Checked by `tsc`, and never run.
import { FunctionProducer, RawBlocks, RawInput, RawToChar, Stream, serial, type Task, Team } from "./index.js";

declare const measure: Task<string[], number>;
const team = (): Team<string[], number> => new Team(measure, { parallel: serial() });

new Stream(new RawInput("file"), new RawToChar(), team()) satisfies Stream<number>;

// @ts-expect-error A block is not an array of records.
new Stream(new RawBlocks("file"), new RawToChar());

// @ts-expect-error The task takes strings, not bytes.
new Stream(new RawInput("file"), team());

// @ts-expect-error The task does not take every chunk that may come.
new Stream(new FunctionProducer<string[] | null>([]), team());
