import { expect, onTestFinished, test } from "vitest";
import { drain, task, turn } from "../../test/helpers.js";
import { DAGTeam, type Edge, END, FunctionConsumer, FunctionProducer, Rev, Seq, Stream, threads } from "../index.js";

const DIAMOND = [
  ["start", "left"],
  ["start", "right"],
  ["left", "end"],
  ["right", "end"],
] as const;

function graphOf(names: string[], edges: readonly Edge[]): { plot(format?: "mermaid" | "dot"): string } {
  return new DAGTeam(Object.fromEntries(names.map((name) => [name, () => 0])), edges);
}

test("each node gets its parents' results by name, and the same again after a reset", async () => {
  let resets = 0;
  const team = new DAGTeam(
    {
      D: new FunctionConsumer(({ B, C }: { B: number; C: number }) => B + C, { reset: () => void resets++ }),
      A: ([x]: number[]) => x,
      B: ({ A }: { A: number }) => -A,
      C: async ({ A }: { A: number }) => 1 / A,
    },
    [
      ["A", "B"],
      ["A", "C"],
      ["B", "D"],
      ["C", "D"],
    ],
  );
  const stream = new Stream(new Seq({ to: 10 }), team);
  const expected = Array.from({ length: 10 }, (_, at) => 1 / (at + 1) - (at + 1));
  expect([await drain(stream), await stream.yield()]).toEqual([expected, END]);
  await stream.reset();
  expect([await drain(stream), resets]).toEqual([expected, 1]);
});

test("independent branches run at the same time, on different threads", async () => {
  const parallel = threads(2);
  onTestFinished(() => parallel.close());
  const meet = task<{ start: Int32Array }, number>("meet");
  const end = ({ left, right }: { left: number; right: number }): boolean => left !== right;
  const team = new DAGTeam({ start: (shared: Int32Array) => shared, left: meet, right: meet, end }, DIAMOND, {
    parallel,
  });
  const producer = new FunctionProducer([new Int32Array(new SharedArrayBuffer(4))]);
  expect(await new Stream(producer, team).toArray()).toEqual([true]);
});

const untilAborted = (_input: unknown, signal: AbortSignal): Promise<unknown> =>
  new Promise((resolve) => signal.addEventListener("abort", resolve));

test("a node's failure cancels the other branch, and nothing after it runs", async () => {
  let ran = false;
  const right = (): Promise<never> => turn().then(() => Promise.reject(new Error("right")));
  const end = (): void => {
    ran = true;
  };
  const team = new DAGTeam({ start: (_terms: number[]) => 0, left: untilAborted, right, end }, DIAMOND);
  await expect(new Stream(new Seq(), team).yield()).rejects.toThrow("right");
  expect(ran).toBe(false);
});

test("closing cancels the chunk in flight", async () => {
  const stream = new Stream(new Seq(), new DAGTeam({ only: untilAborted }, []));
  const pending = stream.yield();
  await turn();
  await stream.close();
  expect(await pending).toBe(END);
});

test.each([
  ["ABCD", "AB BC CD DB", "has a cycle: B → C → D → B"],
  ["A", "AA", "has a cycle: A → A"],
  ["AB", "AC", 'names "C", which is not a node'],
  ["ABC", "AB", "one source, but has: A, C"],
  ["ABC", "AB AC", "one sink, but has: B, C"],
])("the nodes %s with the edges %s are refused", (names, edges, message) => {
  expect(() =>
    graphOf(
      [...names],
      edges.split(" ").map(([from, to]) => [from, to]),
    ),
  ).toThrow(expect.objectContaining({ code: "INVALID_GRAPH", message: expect.stringContaining(message) }));
});

test("another kind of consumer is not a node", () => {
  expect(() => Reflect.construct(DAGTeam, [{ A: new Rev() }, []])).toThrow('the node "A" must be a function');
});

test("the graph is plotted for Mermaid and for Graphviz, whatever its names", () => {
  const graph = graphOf(["end", 'a "b"'], [['a "b"', "end"]]);
  expect(graph.plot()).toBe('flowchart TD\n  n0["a #34;b#34;"]\n  n1["end"]\n  n0 --> n1');
  expect(graph.plot("dot")).toBe('digraph {\n  "a \\"b\\"";\n  "end";\n  "a \\"b\\"" -> "end";\n}');
});
