/** A query that the page offers. */
export interface Example {
  readonly query: string;
  readonly syntax: "simple" | "interval";
  /** What it shows. */
  readonly note: string;
}

/** What the page calls an index, and the queries that it offers. */
export interface About {
  readonly name: string;
  readonly description?: string;
  readonly examples?: readonly Example[];
}
