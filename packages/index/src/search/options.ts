import type { Syntax } from "../query/parse.js";
import type { Explanation, Scorer } from "../score/scorer.js";

/** Options of `openIndex`. */
export interface OpenOptions {
  /** The most memory that pages of the index's files take, in MiB. It is taken as pages are read. Default: 256. */
  readonly cacheMB?: number;
}

/** Options of everything that takes a query. */
export interface QueryOptions {
  /** Default: `"simple"`, a search box that never throws. */
  readonly syntax?: Syntax;
}

/** Options of `search`. */
export interface SearchOptions extends QueryOptions {
  /** The most hits to return. Default: 10. */
  readonly limit?: number;
  /** How many of the best to pass over. Default: 0. */
  readonly offset?: number;
  /**
   * A scorer, or a string such as `"tfidf"`, `"bm25(k1=0.9,b=0.4)"` or `"best"`.
   * Default: BM25F, which in one field is BM25.
   */
  readonly scorer?: Scorer | string;
  /** Whether to count every match, as `total`. */
  readonly total?: boolean;
  /** Gives each hit its stored `fields`: all, or those named. */
  readonly fields?: boolean | readonly string[];
  /** Gives each hit the `intervals` where it matches. */
  readonly intervals?: boolean;
  /** Gives each hit `snippets` of its text, with the matching words marked. */
  readonly snippets?: boolean;
  /** Gives each hit the `explanation` of its score. */
  readonly explain?: boolean;
  /** Scores every match, passing none over. The result is the same: this is the reference for checking that. */
  readonly exhaustive?: boolean;
}

/** A stretch of a field's text. */
export interface Snippet {
  readonly field: string;
  readonly text: string;
  /** The matching words, as UTF-16 offsets into `text`. */
  readonly marks: [start: number, end: number][];
}

/** A document that matches. */
export interface Hit {
  readonly id: string;
  readonly score: number;
  fields?: Record<string, unknown>;
  /** By field, the first and last position of each match. */
  intervals?: Record<string, [left: number, right: number][]>;
  snippets?: Snippet[];
  explanation?: Explanation;
}

/** What `search` returns. */
export interface SearchResult {
  /** Best first. Of hits with the same score, the one added first comes first. */
  readonly hits: Hit[];
  readonly total?: number;
}
