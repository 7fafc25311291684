import { StreamerError } from "../errors.js";

/** The result of the node `from` goes to the node `to`. */
export type Edge<Name extends string = string> = readonly [from: Name, to: Name];

/** A directed graph with no cycle, one source and one sink. */
export class Graph {
  /** The nodes, each after its parents: the source is first and the sink last. */
  readonly order: readonly string[];
  readonly #parents: ReadonlyMap<string, ReadonlySet<string>>;

  constructor(names: readonly string[], edges: readonly Edge[]) {
    const parents = new Map(names.map((name) => [name, new Set<string>()]));
    for (const edge of edges) {
      if (!Array.isArray(edge) || edge.length !== 2) throw invalidGraph("an edge must be a pair: [from, to]");
      const unknown = edge.find((name) => !parents.has(name));
      if (unknown !== undefined) throw invalidGraph(`an edge names "${unknown}", which is not a node`);
      parents.get(edge[1])?.add(edge[0]);
    }
    this.#parents = parents;
    this.order = this.#sort(names);
    const withChildren = new Set(edges.map(([from]) => from));
    requireOne(
      "source",
      names.filter((name) => this.parentsOf(name).length === 0),
    );
    requireOne(
      "sink",
      names.filter((name) => !withChildren.has(name)),
    );
  }

  /** The nodes whose results `name` takes. */
  parentsOf(name: string): string[] {
    return [...(this.#parents.get(name) ?? [])];
  }

  /** The graph as a Mermaid flowchart. */
  toMermaid(): string {
    // Numbered ids and entity codes let a name be anything, even Mermaid's keyword `end`.
    const label = (name: string): string => name.replace(/[^\p{L}\p{N} _.-]/gu, (mark) => `#${mark.codePointAt(0)};`);
    const id = (name: string): string => `n${this.order.indexOf(name)}`;
    const nodes = this.order.map((name) => `  ${id(name)}["${label(name)}"]`);
    return ["flowchart TD", ...nodes, ...this.#edges().map(([from, to]) => `  ${id(from)} --> ${id(to)}`)].join("\n");
  }

  /** The graph in Graphviz's DOT language. */
  toDot(): string {
    const nodes = this.order.map((name) => `  ${JSON.stringify(name)};`);
    const edges = this.#edges().map(([from, to]) => `  ${JSON.stringify(from)} -> ${JSON.stringify(to)};`);
    return ["digraph {", ...nodes, ...edges, "}"].join("\n");
  }

  #edges(): Edge[] {
    return this.order.flatMap((to) => this.parentsOf(to).map((from): Edge => [from, to]));
  }

  #sort(names: readonly string[]): string[] {
    const sorted = new Set<string>();
    /** `path` leads from `name`, along edges, to the node that the search began at. */
    const visit = (name: string, path: readonly string[]): void => {
      if (sorted.has(name)) return;
      if (path.includes(name)) {
        throw invalidGraph(`the graph has a cycle: ${[name, ...path.slice(0, path.indexOf(name) + 1)].join(" → ")}`);
      }
      for (const parent of this.parentsOf(name)) visit(parent, [name, ...path]);
      sorted.add(name);
    };
    for (const name of names) visit(name, []);
    return [...sorted];
  }
}

/** The error for nodes and edges that cannot be run. */
export function invalidGraph(message: string): StreamerError {
  return new StreamerError("INVALID_GRAPH", message);
}

function requireOne(role: string, names: readonly string[]): void {
  if (names.length !== 1) throw invalidGraph(`the graph must have one ${role}, but has: ${names.join(", ") || "none"}`);
}
