// Which segments to merge. Only neighbours are merged, so documents stay in the order that they were added.
import { liveDocuments, type SegmentEntry } from "../segment/commit.js";
import { MAX_MERGE_WIDTH, MAX_SEGMENT_BYTES, MAX_SEGMENT_DOCUMENTS } from "./limits.js";

/** Older segments are merged once this many can be. */
const TIER_WIDTH = 8;

function liveBytes(segment: SegmentEntry): number {
  return (segment.bytes * liveDocuments(segment)) / segment.documents;
}

/** Cuts segments into runs that are each as long as one merge can take. */
export function mergeableRuns(segments: readonly SegmentEntry[]): SegmentEntry[][] {
  const runs: SegmentEntry[][] = [];
  let run: SegmentEntry[] = [];
  let bytes = Infinity;
  let documents = 0;
  for (const segment of segments) {
    bytes += liveBytes(segment);
    documents += liveDocuments(segment);
    if (bytes > MAX_SEGMENT_BYTES || documents > MAX_SEGMENT_DOCUMENTS || run.length === MAX_MERGE_WIDTH) {
      run = [];
      runs.push(run);
      bytes = liveBytes(segment);
      documents = liveDocuments(segment);
    }
    run.push(segment);
  }
  return runs;
}

/**
 * Where the segments to merge at a commit start. The new ones, from `firstNew`, always are. An older one joins them if
 * enough follow it and together they outweigh it. Its size then at least doubles, so a document is rewritten a
 * logarithmic number of times, and a logarithmic number of segments is left.
 */
export function firstToMerge(segments: readonly SegmentEntry[], firstNew: number): number {
  let first = firstNew;
  let following = 0;
  for (let i = segments.length - 1; i >= 0; i--) {
    const bytes = liveBytes(segments[i]);
    if (i < firstNew) {
      if (bytes + following > MAX_SEGMENT_BYTES) break;
      if (bytes <= following && firstNew - i + 1 >= TIER_WIDTH) first = i;
    }
    following += bytes;
  }
  return first;
}
