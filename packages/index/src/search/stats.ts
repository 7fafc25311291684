import type { Commit } from "../segment/commit.js";
import type { Snapshot } from "../segment/snapshot.js";
import { FORMAT_VERSION } from "../storage/layout.js";

/** Figures for one text field. They count deleted documents until a merge drops them. */
export interface FieldStats {
  readonly name: string;
  /** Documents with a word in this field. */
  readonly documents: number;
  /** Distinct words. */
  readonly terms: number;
  /** Pairs of a word and a document that has it. */
  readonly postings: number;
  readonly occurrences: number;
}

/** What an index holds. */
export interface IndexStats {
  readonly documents: number;
  /** Documents that were deleted or replaced, and still take room. */
  readonly deleted: number;
  readonly segments: number;
  /** The size of its segments. */
  readonly bytes: number;
  readonly language: string | null;
  /** Whether hits can carry their fields. */
  readonly stored: boolean;
  readonly formatVersion: number;
  readonly fields: readonly FieldStats[];
}

export function statsOf({ settings, segments }: Commit, snapshot: Snapshot): IndexStats {
  return {
    documents: snapshot.liveDocuments,
    deleted: snapshot.documents - snapshot.liveDocuments,
    segments: segments.length,
    bytes: segments.reduce((sum, segment) => sum + segment.bytes, 0),
    language: settings.language ?? null,
    stored: settings.store,
    formatVersion: FORMAT_VERSION,
    fields: [...snapshot.fields.values()].map(({ name, documents, occurrences, words, parts }) => ({
      name,
      documents,
      terms: words.size,
      postings: parts.reduce((sum, part) => sum + (part?.layout.words.postings ?? 0), 0),
      occurrences,
    })),
  };
}
