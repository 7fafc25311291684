// A facet as the command and the server give it. Unlike a facet's own JSON, this says how wide each bucket is.
import type { Histogram, ValueCounts } from "./counts.js";

interface ValueCount {
  value: string | boolean;
  count: number;
}

type FacetJson =
  | { type: "values"; values: ValueCount[] }
  | {
      type: "histogram";
      interval?: number | string;
      buckets: { from: number; below?: number; to?: number; count: number }[];
      misfits?: ValueCount[];
    };

function listOf(counts: ValueCounts): ValueCount[] {
  return Array.from(counts, ([value, count]) => ({ value, count }));
}

/** A histogram gets the buckets of `axis`, which is the same field counted over the same documents or more. */
export function facetToJson(counts: ValueCounts | Histogram, axis: ValueCounts | Histogram = counts): FacetJson {
  if (!("boundsOf" in counts && "boundsOf" in axis)) return { type: "values", values: listOf(counts as ValueCounts) };
  const buckets = Array.from(axis.keys(), (start) => ({ ...axis.boundsOf(start), count: counts.get(start) ?? 0 }));
  const misfits = counts.misfits.size > 0 ? listOf(counts.misfits) : undefined;
  return { type: "histogram", interval: axis.interval, buckets, misfits };
}
