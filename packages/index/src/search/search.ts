// One search: which hits make the page, and what is counted over all the matches.
import { checkInteger } from "../errors.js";
import type { Lexicon } from "../match/lexicon.js";
import type { Plan } from "../match/plan.js";
import type { Query } from "../query/query.js";
import { type Ranked, rescore } from "../score/rank.js";
import { toHits } from "./details.js";
import { type Facet, facetsFor } from "./facets/facets.js";
import { countMatches, forEachSet } from "./match-sets.js";
import type { Hit, SearchOptions, SearchResult } from "./options.js";
import { type Bookmark, fromToken, toToken } from "./paging.js";
import { rankChain, rankingFor, scorerFor } from "./ranking.js";
import { type Request, readRequest } from "./request.js";
import { Sorter, type SortField, sortFieldsOf } from "./sorting.js";
import { notStored } from "./stored.js";

/** A hit of the page before it has its details. In a fallback chain, `plan` is the part that gave it. */
interface Placed extends Ranked {
  readonly keys?: Bookmark["keys"];
  readonly plan?: Plan;
}

class Search {
  readonly #lexicon: Lexicon;
  readonly #options: SearchOptions;
  readonly #request: Request;
  readonly #facets: readonly Facet[];
  /** What `total` and facets count. Of a chain, it is the parts that ran. */
  #plan: Plan;
  #total: number | undefined;

  constructor(query: string | Query, lexicon: Lexicon, options: SearchOptions) {
    this.#lexicon = lexicon;
    this.#options = options;
    this.#request = readRequest(query, lexicon, options);
    this.#facets = options.facets === undefined ? [] : facetsFor(options.facets, lexicon);
    this.#plan = this.#request.plan;
  }

  get isCapped(): boolean {
    return this.#request.isCapped;
  }

  /** The hits from `offset` to before `end`, counted from the bookmark if there is one. */
  ranked(offset: number, end: number, last: Bookmark | undefined): Placed[] {
    const { plan, chain } = this.#request;
    // These are not in the order of one score for all documents, so a later page is ranked from the start.
    const seen = chain !== undefined || this.#options.scorer === "best" ? last?.seen : undefined;
    const ranking = rankingFor(this.#lexicon, this.#options, seen === undefined ? last : undefined);
    const size = end === offset ? 0 : end + (seen ?? 0);
    const skipped = offset + (seen ?? 0);
    if (chain === undefined) return skipped === 0 ? ranking(plan, size) : ranking(plan, size).slice(skipped);
    const blocks = rankChain(chain, end + (seen ?? 0), ranking);
    this.#plan = { type: "or", operands: blocks.map((block) => block.plan) };
    return blocks.flatMap((block) => block.hits.map((hit) => ({ ...hit, plan: block.plan }))).slice(skipped);
  }

  sorted(sort: readonly SortField[], offset: number, end: number, last: Bookmark | undefined): Placed[] {
    const sorter = new Sorter(sort, end, last);
    this.#visitMatches(sorter);
    const page = sorter.first.slice(offset).map((hit) => ({ ...hit, score: 0 }));
    const scores = rescore(
      page,
      this.#plan,
      this.#lexicon.index,
      scorerFor(this.#lexicon, this.#options),
      this.#options,
    );
    return page.map((hit) => ({
      ...hit,
      score: scores.get(hit.document)?.value ?? 0,
      explanation: scores.get(hit.document),
    }));
  }

  hitsOf(page: readonly Placed[]): Hit[] {
    if (page[0]?.plan === undefined) return toHits(page, this.#plan, this.#lexicon, this.#options);
    return (this.#request.chain ?? []).flatMap((part) =>
      toHits(
        page.filter(({ plan }) => plan === part),
        part,
        this.#lexicon,
        this.#options,
      ),
    );
  }

  counts(): Pick<SearchResult, "total" | "facets"> {
    const { total, facets } = this.#options;
    if (this.#total === undefined && this.#facets.length > 0) this.#visitMatches();
    return {
      ...(total && { total: this.#total ?? countMatches(this.#plan, this.#lexicon.index) }),
      ...(facets && { facets: Object.fromEntries(this.#facets.map((facet) => [facet.field, facet.result()])) }),
    };
  }

  #visitMatches(sorter?: Sorter): void {
    const { index } = this.#lexicon;
    this.#total = forEachSet(this.#plan, index, this.#options.exhaustive === true, (number, set) => {
      for (const facet of this.#facets) facet.count(index.segments[number], set);
      sorter?.add(index.segments[number], index.bases[number], set);
    });
  }
}

/** `generation` is that of the commit searched. */
export function search(
  query: string | Query,
  lexicon: Lexicon,
  generation: number,
  options: SearchOptions,
): SearchResult {
  const { after } = options;
  const limit = checkInteger("limit", options.limit ?? 10, 0);
  const offset = checkInteger("offset", options.offset ?? 0, 0);
  if ((options.fields || options.snippets) && !lexicon.settings.store) throw notStored();
  const sort = options.sort === undefined ? [] : sortFieldsOf(options.sort, lexicon);
  const last = after ? fromToken(after, sort.length, lexicon.index, generation) : undefined;
  // One hit past the page shows whether there is another.
  const isPaging = after !== undefined && limit > 0;
  const end = offset + limit + Number(isPaging);
  const running = new Search(query, lexicon, options);
  const page = sort.length > 0 ? running.sorted(sort, offset, end, last) : running.ranked(offset, end, last);
  const hasMore = page.length > limit;
  if (hasMore) page.pop();
  const hits = running.hitsOf(page);
  const result = options.total || options.facets ? { ...running.counts(), hits } : { hits };
  if (running.isCapped) Object.assign(result, { capped: true });
  if (!hasMore) return result;
  const bookmark = { keys: [], ...page[limit - 1], seen: (last?.seen ?? 0) + offset + limit };
  return { ...result, next: toToken(bookmark, lexicon.index, generation) };
}
