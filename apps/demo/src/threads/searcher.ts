// The answers of the routes that read the index.
import { Histogram, type Index, type Query, q, type SearchOptions, type ValueCounts } from "@millrace/index";
import type { DocumentAnswer, FacetAnswer, SearchAnswer, StatsAnswer, SuggestAnswer } from "../api/answers.js";
import { Failure } from "../api/failure.js";
import type { DocumentParameters, SearchParameters, SuggestParameters } from "../api/parameters.js";
import type { Job } from "./messages.js";

type Filtering = Pick<SearchParameters, "filter" | "where">;

/** `undefined` for none, so that a blank query alone matches nothing. */
function filtersOf({ filter, where }: Filtering, except?: string): (string | Query)[] | undefined {
  const conditions = Object.entries(where).filter(([field]) => field !== except);
  const filters = conditions.length > 0 ? [...filter, q.where(Object.fromEntries(conditions))] : filter;
  return filters.length > 0 ? filters : undefined;
}

function clipped(value: unknown, length: number): unknown {
  if (typeof value === "string") return value.length > length ? value.slice(0, length).replace(/\p{Cs}$/u, "") : value;
  if (Array.isArray(value)) return value.slice(0, length).map((each) => clipped(each, length));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, clipped(each, length)]));
}

/** `whole` is the same field counted over the whole index. */
function facetAnswer(counts: ValueCounts | Histogram, whole: ValueCounts | Histogram): FacetAnswer {
  if (counts instanceof Histogram && whole instanceof Histogram) {
    const buckets = Array.from(whole.keys(), (start) => ({ ...whole.boundsOf(start), count: counts.get(start) ?? 0 }));
    return { type: "histogram", interval: whole.interval, buckets };
  }
  return { type: "values", values: Array.from(counts as ValueCounts, ([value, count]) => ({ value, count })) };
}

/** Answers for one commit. What it keeps is true of that commit only. */
export class Searcher {
  readonly #index: Index;
  readonly #wholeCounts: Map<string, { limit: number; counts: ValueCounts | Histogram }> = new Map();
  #stats: StatsAnswer | undefined;

  constructor(index: Index) {
    this.#index = index;
  }

  answer(job: Job): SearchAnswer | SuggestAnswer | DocumentAnswer | StatsAnswer {
    if (job.route === "search") return this.#search(job.parameters);
    if (job.route === "suggest") return this.#suggest(job.parameters);
    if (job.route === "document") return this.#document(job.parameters);
    this.#stats ??= this.#index.stats();
    return this.#stats;
  }

  #search(parameters: SearchParameters): SearchAnswer {
    const { q: query, syntax, operator, fuzzy, asYouType, limit, offset, where, facetLimit, clip } = parameters;
    const index = this.#index;
    const matching = { syntax, operator, fuzzy, asYouType, limit, offset };
    const wholes = new Map(parameters.facet.map((field) => [field, this.#countWhole(field, facetLimit)]));
    const facetsOf = (fields: string[]): SearchOptions["facets"] =>
      Object.fromEntries(
        fields.map((field) => {
          const whole = wholes.get(field);
          return [field, { limit: facetLimit, interval: whole instanceof Histogram ? whole.interval : undefined }];
        }),
      );
    const unfiltered = [...wholes.keys()].filter((field) => !Object.hasOwn(where, field));
    const result = index.search(query, {
      ...matching,
      filter: filtersOf(parameters),
      facets: wholes.size > 0 ? facetsOf(unfiltered) : undefined,
      sort: parameters.sort.length > 0 ? parameters.sort : undefined,
      after: parameters.after,
      scorer: parameters.scorer,
      total: true,
      fields: parameters.fields && index.stored,
      snippets: parameters.snippets &&
        index.stored && { context: parameters.context, maxIntervals: parameters.passages },
      intervals: parameters.intervals,
      explain: parameters.explain,
    });
    for (const hit of result.hits) if (clip && hit.fields) hit.fields = clipped(hit.fields, clip) as typeof hit.fields;
    // A field that is filtered by is counted as if it were not, so that its other values can still be chosen.
    const facets = Array.from(wholes, ([field, whole]) => {
      const counted = unfiltered.includes(field)
        ? result
        : index.search(query, { ...matching, filter: filtersOf(parameters, field), facets: facetsOf([field]) });
      return [field, facetAnswer(counted.facets?.[field] ?? whole, whole)];
    });
    const { total = 0, hits, capped, next } = result;
    return { total, hits, facets: facets.length > 0 ? Object.fromEntries(facets) : undefined, capped, next };
  }

  /** A histogram keeps the buckets that the whole index has, so that its axis stands still from query to query. */
  #countWhole(field: string, limit: number): ValueCounts | Histogram {
    const known = this.#wholeCounts.get(field);
    if (known?.limit === limit) return known.counts;
    const { facets = {} } = this.#index.search("", { limit: 0, facets: { [field]: { limit } } });
    // An empty index takes any name, and those must not pile up.
    if (facets[field].size > 0) this.#wholeCounts.set(field, { limit, counts: facets[field] });
    return facets[field];
  }

  #suggest(parameters: SuggestParameters): SuggestAnswer {
    const { q: text, limit } = parameters;
    return {
      completions: this.#index.complete(text, { limit, filter: filtersOf(parameters) }),
      didYouMean: this.#index.didYouMean(text),
    };
  }

  #document({ id, q: query = "", ...reading }: DocumentParameters): DocumentAnswer {
    const index = this.#index;
    if (!index.has(id)) throw new Failure({ code: "NOT_FOUND", message: `there is no document with the id "${id}"` });
    if (!index.stored) return { id, highlights: [] };
    return { id, fields: index.get(id), highlights: query.trim() === "" ? [] : index.highlight(id, query, reading) };
  }
}
