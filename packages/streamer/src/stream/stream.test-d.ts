// Checked by `tsc`, and never run.
import {
  DAGTeam,
  Downsample,
  END,
  FunctionConsumer,
  FunctionProducer,
  RawBlocks,
  RawInput,
  RawToChar,
  ReadTableProducer,
  Reducer,
  Rev,
  ScanProducer,
  Seq,
  Stream,
  serial,
  type Task,
  Team,
  workList,
} from "../index.js";

declare const measure: Task<string[], number>;
declare const signal: AbortSignal;
const team = (): Team<string[], number> => new Team(measure, { parallel: serial() });

new Stream(new RawInput("file"), new RawToChar(), team()) satisfies Stream<number>;
new Stream(team(), new RawToChar(), new RawInput("file"), { signal }) satisfies Stream<number>;
new Stream(new RawToChar(), new Rev<Uint8Array>(), new RawInput("file")) satisfies Stream<string[]>;
new Stream(new RawToChar(), new Downsample<Uint8Array>(), new RawInput("file")) satisfies Stream<string[]>;
const sample = new Stream(new RawInput("file"), new RawToChar(), new Rev(), new Downsample());
sample satisfies Stream<string[]>;
new Stream(new Stream(new Seq(), { verbose: true }), new Downsample()) satisfies Stream<number[]>;
new Stream(new FunctionProducer({ yield: () => (Math.random() < 0.5 ? END : 1) })) satisfies Stream<number>;

// A callback's parameters are typed by the stage before it.
new Stream(new Seq(), new FunctionConsumer(([term]) => term.toFixed()), { signal }) satisfies Stream<string>;
new Stream(
  new Seq(),
  new Team(async ([term]) => term),
  new Reducer((sum, term) => sum + term),
) satisfies Stream<number>;
new Stream(new Seq(), new Reducer((sum, terms) => sum + terms.length, { init: 0 })) satisfies Stream<number>;

// @ts-expect-error A block is not an array of records.
new Stream(new RawBlocks("file"), new RawToChar());

// @ts-expect-error Nor is it in the other order.
new Stream(new RawToChar(), new RawBlocks("file"));

// @ts-expect-error The task takes strings, not bytes.
new Stream(new RawInput("file"), team());

// @ts-expect-error The consumers are in the wrong order.
new Stream(new RawToChar(), team(), new RawInput("file"));

// @ts-expect-error The task does not take every chunk that may come.
new Stream(new FunctionProducer<string[] | null>([]), team());

// @ts-expect-error A consumer cannot start a stream.
new Stream(new RawToChar());

// @ts-expect-error A stream has one producer.
new Stream(new Seq(), new Seq());

// @ts-expect-error The stream yields strings.
new Stream(new RawInput("file"), new RawToChar()) satisfies Stream<number[]>;

// @ts-expect-error With no init, the first chunk would be taken for a number.
new Reducer((sum: number, terms: number[]) => sum + terms.length);

new Stream(new ScanProducer("file", { type: "number" })) satisfies Stream<number[]>;
const [row] = await new ReadTableProducer("file", { columnTypes: { x: "number", at: Date.parse } }).getPoints();
row satisfies { x: number | null; at: number | null };

// @ts-expect-error A value may be missing.
row.x satisfies number;

const graph = new DAGTeam({ A: measure, B: ({ A }: { A: number }) => `${A}` }, [["A", "B"]]);
new Stream(new RawInput("file"), new RawToChar(), graph) satisfies Stream<string>;

// @ts-expect-error The graph's source takes strings.
new Stream(new Seq(), graph);

// @ts-expect-error A gives a number.
new DAGTeam({ A: measure, B: ({ A }: { A: string }) => A }, [["A", "B"]]);

// @ts-expect-error There is no node C.
new DAGTeam({ A: measure, B: () => 0 }, [["A", "C"]]);

(await workList([{ ID: 1 }], { parts: 1 })).items[0].input satisfies { ID: number }[];

// @ts-expect-error The rows have no such column.
workList([{ ID: 1 }], { parts: 1, key: "site" });
