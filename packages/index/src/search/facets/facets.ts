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
import { Histogram } from "./histogram.js";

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

/** The counts of a keyword or boolean facet, the commonest first. As JSON, it is an array of `[value, count]`. */
export class ValueCounts extends Map<string | boolean, number> {
  toJSON(): [string | boolean, number][] {
    return [...this];
  }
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

/** Counts one field, a segment at a time. Only the keys that are returned, or that bound a bucket, are spelt out. */
export class Facet {
  readonly field: string;
  readonly #kind: Kind;
  readonly #limit: number;
  readonly #buckets: Buckets | undefined;
  readonly #tallies: Tally[] = [];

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
    const { size } = column.dictionary;
    // Among keywords, a value that looks like a number is one more keyword.
    const [from, to] =
      this.#kind === "keyword" ? [1, size + 1] : keysOfKind(this.#kind).map((key) => column.rankFrom(key));
    const tally: Tally = { column, ranks: [], counts: [] };
    withCounts(
      column,
      (counts) => kernels.countRanks(set, segment.documents, counts),
      (counts) => {
        for (let rank = from; rank < to; rank++) {
          if (counts[rank] === 0) continue;
          tally.ranks.push(rank);
          tally.counts.push(counts[rank]);
        }
      },
    );
    if (tally.ranks.length > 0) this.#tallies.push(tally);
  }

  result(): ValueCounts | Histogram {
    const kind = this.#kind;
    if (kind === "keyword" || kind === "boolean") return this.#commonest();
    if (this.#buckets !== undefined) return this.#histogram(kind, this.#buckets);
    const byKey = this.#tallies.every(({ ranks }) => ranks.length <= this.#limit) ? this.#byKey() : undefined;
    if (byKey !== undefined && byKey.size <= this.#limit) {
      return new Histogram(
        Array.from(byKey, ([key, count]) => [numberIn(key), count]),
        undefined,
      );
    }
    const ends = this.#tallies.flatMap(({ column, ranks }) =>
      [ranks[0], ranks[ranks.length - 1]].map((rank) => numberIn(column.keyAt(rank))),
    );
    return this.#histogram(kind, bucketsWithin(kind, Math.min(...ends), Math.max(...ends), this.#limit));
  }

  #byKey(least: number = 1): Map<string, number> {
    const byKey = new Map<string, number>();
    for (const { column, ranks, counts } of this.#tallies) {
      for (let i = 0; i < ranks.length; i++) if (counts[i] >= least) add(byKey, column.keyAt(ranks[i]), counts[i]);
    }
    return byKey;
  }

  #commonest(): ValueCounts {
    // In one segment, the counts alone say which keys can be among the commonest.
    const lone = this.#tallies.length === 1 ? Int32Array.from(this.#tallies[0].counts).sort() : undefined;
    const sorted = [...this.#byKey(lone?.at(-this.#limit))].sort((a, b) => b[1] - a[1] || compareTerms(a[0], b[0]));
    const spell = (value: Scalar): string | boolean => (this.#kind === "boolean" ? value === true : String(value));
    return new ValueCounts(sorted.slice(0, this.#limit).map(([key, count]) => [spell(valueIn(key)), count]));
  }

  #histogram(kind: "number" | "date", buckets: Buckets): Histogram {
    const byStart = new Map<number, number>();
    for (const { column, ranks, counts } of this.#tallies) {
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
    return new Histogram(byStart, buckets);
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
