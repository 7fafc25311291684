import { checkInteger, MillraceError } from "../../errors.js";
import type { Pointer } from "../../kernels/exports.js";
import { kernels } from "../../kernels/instance.js";
import { kindOfField } from "../../match/key-ranges.js";
import type { Lexicon } from "../../match/lexicon.js";
import { type Kind, keysOfKind, numberIn, numberKey, type Scalar, valueIn } from "../../segment/columns/keys.js";
import type { KeyColumn } from "../../segment/columns/reader.js";
import type { Segment } from "../../segment/segment.js";
import { compareTerms } from "../../segment/vocabulary.js";
import { withCounts } from "../match-sets.js";
import { type Buckets, bucketsOf, bucketsWithin, type DateUnit } from "./buckets.js";
import { Histogram, ValueCounts } from "./counts.js";

/** How one field's values are counted. */
export interface FacetOptions {
  /**
   * For keywords, how many of the commonest to give: 10 by default. For numbers and dates with no `interval`, the most
   * buckets: 100 by default. If there are no more distinct values than that, each is counted alone.
   */
  readonly limit?: number;
  /** The width of a bucket. */
  readonly interval?: number | DateUnit;
}

/** By field. */
export type Facets = Readonly<Record<string, ValueCounts | Histogram>>;

const MAX_BUCKETS = 100_000;

/** The ranks that some match in one segment has, in order, and how many have each. */
interface Tally {
  readonly column: KeyColumn;
  readonly ranks: number[];
  readonly counts: number[];
}

function add<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

function countByKey(tallies: readonly Tally[], least: number = 1): Map<string, number> {
  const byKey = new Map<string, number>();
  for (const { column, ranks, counts } of tallies) {
    for (let i = 0; i < ranks.length; i++) if (counts[i] >= least) add(byKey, column.keyAt(ranks[i]), counts[i]);
  }
  return byKey;
}

/** Counts one field, a segment at a time. Only the keys that are returned, or that bound a bucket, are spelt out. */
export class Facet {
  readonly field: string;
  readonly #kind: Kind;
  readonly #limit: number;
  readonly #buckets: Buckets | undefined;
  /** The values of a number or date field that are of its kind, and all others. */
  readonly #ordered: Tally[] = [];
  readonly #others: Tally[] = [];

  constructor(field: string, { limit, interval }: FacetOptions, lexicon: Lexicon) {
    lexicon.checkValueField(field, "count by");
    const kind = kindOfField(lexicon.schema.specOf(field), lexicon.index.values.get(field));
    const isOrdered = kind === "number" || kind === "date";
    if (interval !== undefined && !isOrdered && lexicon.allFields.size > 0) {
      throw new MillraceError(
        "INVALID_ARGUMENT",
        `the field "${field}" has no numbers or dates to count by an interval`,
      );
    }
    this.field = field;
    this.#kind = kind;
    this.#limit = checkInteger("a facet's limit", limit ?? (isOrdered ? 100 : 10), 1, MAX_BUCKETS);
    this.#buckets = isOrdered && interval !== undefined ? bucketsOf(kind, interval) : undefined;
  }

  count(segment: Segment, set: Pointer): void {
    const column = segment.values.get(this.field);
    if (column === undefined) return;
    const isOrdered = this.#kind === "number" || this.#kind === "date";
    const [from, to] = isOrdered ? keysOfKind(this.#kind).map((key) => column.rankFrom(key)) : [0, 0];
    const ordered: Tally = { column, ranks: [], counts: [] };
    const others: Tally = { column, ranks: [], counts: [] };
    withCounts(
      column,
      (counts) => kernels.countRanks(set, segment.documents, counts),
      (counts) => {
        for (let rank = 1; rank < counts.length; rank++) {
          if (counts[rank] === 0) continue;
          const tally = rank >= from && rank < to ? ordered : others;
          tally.ranks.push(rank);
          tally.counts.push(counts[rank]);
        }
      },
    );
    if (ordered.ranks.length > 0) this.#ordered.push(ordered);
    if (others.ranks.length > 0) this.#others.push(others);
  }

  result(): ValueCounts | Histogram {
    const kind = this.#kind;
    const others = this.#commonest();
    if (kind === "keyword" || kind === "boolean") return others;
    const isFew = this.#buckets === undefined && this.#ordered.every(({ ranks }) => ranks.length <= this.#limit);
    const byKey = isFew ? countByKey(this.#ordered) : undefined;
    if (byKey !== undefined && byKey.size <= this.#limit) {
      return new Histogram(
        Array.from(byKey, ([key, count]) => [numberIn(key), count]),
        undefined,
        others,
      );
    }
    const buckets = this.#buckets ?? this.#fittingBuckets(kind);
    return new Histogram(this.#countByBucket(kind, buckets), buckets, others);
  }

  #fittingBuckets(kind: "number" | "date"): Buckets {
    const ends = this.#ordered.flatMap(({ column, ranks }) =>
      [ranks[0], ranks[ranks.length - 1]].map((rank) => numberIn(column.keyAt(rank))),
    );
    return bucketsWithin(kind, Math.min(...ends), Math.max(...ends), this.#limit);
  }

  #commonest(): ValueCounts {
    // In one segment, the counts alone say which keys can be among the commonest.
    const lone = this.#others.length === 1 ? Int32Array.from(this.#others[0].counts).sort() : undefined;
    const sorted = [...countByKey(this.#others, lone?.at(-this.#limit))].sort(
      (a, b) => b[1] - a[1] || compareTerms(a[0], b[0]),
    );
    const spell = (value: Scalar): string | boolean =>
      this.#kind === "boolean" && typeof value === "boolean" ? value : String(value);
    return new ValueCounts(sorted.slice(0, this.#limit).map(([key, count]) => [spell(valueIn(key)), count]));
  }

  #countByBucket(kind: "number" | "date", buckets: Buckets): Map<number, number> {
    const byStart = new Map<number, number>();
    for (const { column, ranks, counts } of this.#ordered) {
      for (let i = 0; i < ranks.length; ) {
        const bucket = buckets.numberOf(numberIn(column.keyAt(ranks[i])));
        const end = column.rankFrom(numberKey(kind, buckets.startOf(bucket + 1)));
        let count = counts[i++];
        while (ranks[i] < end) count += counts[i++];
        add(byStart, buckets.startOf(bucket) + 0, count);
        if (byStart.size <= MAX_BUCKETS) continue;
        throw new MillraceError(
          "LIMIT_EXCEEDED",
          `the facet "${this.field}" has over ${MAX_BUCKETS} buckets; widen its interval`,
        );
      }
    }
    return byStart;
  }
}

export function facetsFor(
  asked: readonly string[] | Readonly<Record<string, FacetOptions>>,
  lexicon: Lexicon,
): Facet[] {
  if (typeof asked !== "object" || asked === null) {
    throw new MillraceError("INVALID_ARGUMENT", "facets must be an array of fields, or an object of options by field");
  }
  const entries = Array.isArray(asked)
    ? asked.map((field): [string, FacetOptions] => [field, {}])
    : Object.entries(asked);
  return entries.map(([field, options]) => new Facet(field, options ?? {}, lexicon));
}
