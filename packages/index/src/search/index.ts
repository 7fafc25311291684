import { checkInteger, checkNumber, MillraceError } from "../errors.js";
import type { DocumentIterator } from "../match/iterator.js";
import type { Lexicon } from "../match/lexicon.js";
import { openIterator } from "../match/open.js";
import type { Query } from "../query/query.js";
import { readCommit } from "../segment/commit.js";
import type { Directory } from "../storage/directory.js";
import { toDirectory } from "../storage/disk-directory.js";
import { MAX_CACHE_MB, PageCache } from "../storage/page-cache.js";
import { IndexReader } from "./index-reader.js";
import { countMatches } from "./match-sets.js";
import type { OpenOptions, QueryOptions, SearchOptions, SearchResult } from "./options.js";
import { readRequest } from "./request.js";
import { search } from "./search.js";
import { type Snippet, snippetsOf } from "./snippets/snippets.js";
import { type IndexStats, statsOf, type ValueStats, valuesOf } from "./stats.js";
import { storedFields } from "./stored.js";
import { type CompleteOptions, type Completion, complete, didYouMean } from "./suggestions.js";
import { isSameCommit, openView, type View } from "./view.js";

/** An index as it was at one commit. Later commits do not change it until it is refreshed. */
export class Index {
  readonly #directory: Directory;
  readonly #cache: PageCache;
  readonly #options: OpenOptions;
  #view: View;
  #lastRefresh: Promise<unknown> = Promise.resolve();
  #isClosed: boolean = false;

  /** @internal Use `openIndex`. */
  constructor(directory: Directory, cache: PageCache, options: OpenOptions, view: View) {
    this.#directory = directory;
    this.#cache = cache;
    this.#options = options;
    this.#view = view;
  }

  /** The names of the fields that have terms. */
  get fields(): string[] {
    return [...this.#view.lexicon.index.fields.keys()];
  }

  /** The fields that can be filtered, sorted and counted by. */
  get values(): ValueStats[] {
    return valuesOf(this.#lexicon);
  }

  /** Whether documents are kept, so that hits can have `fields` and `snippets`. */
  get stored(): boolean {
    return this.#view.commit.settings.store;
  }

  /** The number of its commit. Each commit's is greater than the last's. */
  get generation(): number {
    return this.#view.commit.generation;
  }

  /** The best matches of a query. */
  search(query: string | Query, options: SearchOptions = {}): SearchResult {
    return search(query, this.#lexicon, this.generation, options);
  }

  /** How many documents match a query. */
  count(query: string | Query, options: QueryOptions = {}): number {
    const lexicon = this.#lexicon;
    return countMatches(readRequest(query, lexicon, options).plan, lexicon.index);
  }

  /** Ways to finish the word that a search box ends in, those that most documents match first. */
  complete(text: string, options: CompleteOptions = {}): Completion[] {
    return complete(text, this.#lexicon, options);
  }

  /** A search box's text with its likely misspellings put right, or `undefined` if it seems to have none. */
  didYouMean(text: string): string | undefined {
    return didYouMean(text, this.#lexicon);
  }

  /** Whether there is a document with an id. */
  has(id: string | number | bigint): boolean {
    return this.#find(id) !== undefined;
  }

  /** The stored fields of the document with an id, or `undefined` if there is none. */
  get(id: string | number | bigint): Record<string, unknown> | undefined {
    const document = this.#find(id);
    return document === undefined ? undefined : storedFields(this.#lexicon.index, document);
  }

  /** Each value of one document that a query matches, whole and with every match marked. None if it does not match. */
  highlight(id: string | number | bigint, query: string | Query, options: QueryOptions = {}): Snippet[] {
    const document = this.#find(id);
    const iterator = this.iterator(query, options);
    if (document === undefined || iterator.skipTo(document) !== document) return [];
    return snippetsOf(iterator, storedFields(this.#lexicon.index, document), this.#lexicon, { whole: true });
  }

  stats(): IndexStats {
    return statsOf(this.#view.commit, this.#lexicon);
  }

  /** Every match of a query, unranked, as document numbers with their intervals. */
  iterator(query: string | Query, options: QueryOptions = {}): DocumentIterator {
    return openIterator(readRequest(query, this.#lexicon, options).plan, this.#lexicon.index);
  }

  /** A reader of one field's terms and lists. The field may be left out if there is only one. */
  reader(field?: string): IndexReader {
    const { index } = this.#lexicon;
    const { fields } = this;
    const found = index.fields.get(field ?? (fields.length === 1 ? fields[0] : ""));
    if (found !== undefined) return new IndexReader(index, found);
    const problem = field === undefined ? "name the field to read" : `there is no text field "${field}"`;
    throw new MillraceError("INVALID_ARGUMENT", `${problem}; the index has: ${fields.join(", ") || "none"}`);
  }

  /** The id of a document that an iterator gave. Numbers mean nothing outside this object, or after a refresh. */
  idOf(document: number): string {
    const { index } = this.#lexicon;
    return index.idOf(checkInteger("a document number", document, 0, index.documents - 1));
  }

  /**
   * Moves to the latest commit, and resolves to whether that was another. Segments that it shares with this one stay
   * open, with their pages. Iterators and readers made before a move must not be used after it. If it fails, the index
   * stays as it was.
   */
  refresh(): Promise<boolean> {
    const refresh = this.#lastRefresh.then(() => this.#refresh());
    this.#lastRefresh = refresh.catch(() => {});
    return refresh;
  }

  /** Releases its files and memory. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#view.lexicon.index.close();
    await this.#lastRefresh;
  }

  get #lexicon(): Lexicon {
    if (this.#isClosed) throw new MillraceError("CLOSED", "the index is closed");
    return this.#view.lexicon;
  }

  #find(id: string | number | bigint): number | undefined {
    const { index } = this.#lexicon;
    return index.documentsWithId(String(id)).find((each) => !index.isDeleted(each));
  }

  async #refresh(): Promise<boolean> {
    const before = this.#lexicon.index;
    if (isSameCommit(readCommit(this.#directory), this.#view.commit)) return false;
    this.#view = await openView(this.#directory, this.#cache, this.#options, () => this.#lexicon.index);
    before.close(this.#view.lexicon.index);
    if (this.#isClosed) this.#view.lexicon.index.close();
    return true;
  }
}

/** Opens the last commit of an index, given its folder. Only the ends of its files are read, unless it is `inMemory`. */
export async function openIndex(place: string | Directory, options: OpenOptions = {}): Promise<Index> {
  const directory = toDirectory(place);
  const cacheMB = options.inMemory ? MAX_CACHE_MB : checkNumber("cacheMB", options.cacheMB ?? 256, 0, MAX_CACHE_MB);
  const cache = new PageCache(cacheMB * 2 ** 20);
  return new Index(directory, cache, options, await openView(directory, cache, options));
}
