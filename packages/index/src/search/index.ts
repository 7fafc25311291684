import { loadStemmer, type Stemmer } from "../analysis/stemmers.js";
import { checkInteger, checkNumber, MillraceError } from "../errors.js";
import { isBatchable } from "../match/batch/batchable.js";
import { countBatched } from "../match/batch/count.js";
import type { DocumentIterator } from "../match/iterator.js";
import { Lexicon } from "../match/lexicon.js";
import { openIterator } from "../match/open.js";
import type { Plan } from "../match/plan.js";
import { Planner } from "../match/planner.js";
import { toQuery } from "../query/parse.js";
import { operandsOf, type Query } from "../query/query.js";
import { type Commit, readCommit } from "../segment/commit.js";
import { END } from "../segment/postings/reader.js";
import { Snapshot } from "../segment/snapshot.js";
import type { Directory } from "../storage/directory.js";
import { toDirectory } from "../storage/disk-directory.js";
import { MAX_CACHE_MB, PageCache } from "../storage/page-cache.js";
import { toHits } from "./details.js";
import { IndexReader } from "./index-reader.js";
import type { Hit, OpenOptions, QueryOptions, SearchOptions, SearchResult } from "./options.js";
import { rankChain, rankingFor } from "./ranking.js";
import { type IndexStats, statsOf } from "./stats.js";
import { notStored, storedFields } from "./stored.js";

/** An index as it was at one commit. Later commits do not change it. */
export class Index {
  readonly #commit: Commit;
  readonly #snapshot: Snapshot;
  readonly #lexicon: Lexicon;
  #isClosed: boolean = false;

  /** @internal Use `openIndex`. */
  constructor(commit: Commit, snapshot: Snapshot, stemmer: Stemmer | undefined) {
    this.#commit = commit;
    this.#snapshot = snapshot;
    this.#lexicon = new Lexicon(snapshot, commit.settings, stemmer);
  }

  /** The names of the fields that have terms. */
  get fields(): string[] {
    return [...this.#snapshot.fields.keys()];
  }

  /** Whether documents are kept, so that hits can have `fields` and `snippets`. */
  get stored(): boolean {
    return this.#commit.settings.store;
  }

  /** The best matches of a query. */
  search(query: string | Query, options: SearchOptions = {}): SearchResult {
    const lexicon = this.#lexicon;
    const limit = checkInteger("limit", options.limit ?? 10, 0);
    const offset = checkInteger("offset", options.offset ?? 0, 0);
    const ranking = rankingFor(lexicon, options);
    if ((options.fields || options.snippets) && !this.stored) throw notStored();
    const tree = this.#read(query, options);
    let plan = new Planner(lexicon).plan(tree);
    let hits: Hit[];
    if (tree.type === "fallback") {
      const blocks = rankChain(operandsOf<Plan>(plan), offset + limit, ranking);
      hits = blocks.flatMap((block) => toHits(block.hits, block.plan, lexicon, options)).slice(offset);
      plan = { type: "or", operands: blocks.map((block) => block.plan) };
    } else {
      const ranked = ranking(plan, limit === 0 ? 0 : offset + limit);
      hits = toHits(offset === 0 ? ranked : ranked.slice(offset), plan, lexicon, options);
    }
    return options.total ? { total: this.#count(plan), hits } : { hits };
  }

  /** How many documents match a query. */
  count(query: string | Query, options: QueryOptions = {}): number {
    return this.#count(this.#plan(query, options));
  }

  /** The stored fields of the document with an id, or `undefined` if there is none. */
  get(id: string | number | bigint): Record<string, unknown> | undefined {
    this.#checkOpen();
    const document = this.#snapshot.documentsWithId(String(id)).find((each) => !this.#snapshot.isDeleted(each));
    return document === undefined ? undefined : storedFields(this.#snapshot, document);
  }

  stats(): IndexStats {
    this.#checkOpen();
    return statsOf(this.#commit, this.#snapshot);
  }

  /** Every match of a query, unranked, as document numbers with their intervals. */
  iterator(query: string | Query, options: QueryOptions = {}): DocumentIterator {
    return openIterator(this.#plan(query, options), this.#snapshot);
  }

  /** A reader of one field's terms and lists. The field may be left out if there is only one. */
  reader(field?: string): IndexReader {
    this.#checkOpen();
    const { fields } = this;
    const found = this.#snapshot.fields.get(field ?? (fields.length === 1 ? fields[0] : ""));
    if (found !== undefined) return new IndexReader(this.#snapshot, found);
    const problem = field === undefined ? "name the field to read" : `there is no text field "${field}"`;
    throw new MillraceError("INVALID_ARGUMENT", `${problem}; the index has: ${fields.join(", ") || "none"}`);
  }

  /** The id of a document that an iterator gave. Numbers mean nothing outside this object. */
  idOf(document: number): string {
    return this.#snapshot.idOf(checkInteger("a document number", document, 0, this.#snapshot.documents - 1));
  }

  /** Releases its files and memory. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#snapshot.close();
  }

  #checkOpen(): void {
    if (this.#isClosed) throw new MillraceError("CLOSED", "the index is closed");
  }

  #read(query: string | Query, { syntax }: QueryOptions): Query {
    this.#checkOpen();
    return toQuery(query, syntax, this.#lexicon);
  }

  #plan(query: string | Query, options: QueryOptions): Plan {
    return new Planner(this.#lexicon).plan(this.#read(query, options));
  }

  #count(plan: Plan): number {
    if (isBatchable(plan)) return countBatched(plan, this.#snapshot);
    let count = 0;
    for (const iterator = openIterator(plan, this.#snapshot); iterator.nextDocument() !== END; ) count++;
    return count;
  }
}

/** Opens the last commit of an index, given its folder. Only the ends of its files are read. */
export async function openIndex(place: string | Directory, { cacheMB = 256 }: OpenOptions = {}): Promise<Index> {
  const directory = toDirectory(place);
  const cache = new PageCache(checkNumber("cacheMB", cacheMB, 0, MAX_CACHE_MB) * 2 ** 20);
  for (let commit = readCommit(directory); ; ) {
    const stemmer = await loadStemmer(commit.settings.stemmer);
    try {
      return new Index(commit, new Snapshot(directory, commit.segments, cache), stemmer);
    } catch (error) {
      // A writer may have committed, and removed this commit's files, since it was read.
      const latest = readCommit(directory);
      if (latest.generation === commit.generation) throw error;
      commit = latest;
    }
  }
}
