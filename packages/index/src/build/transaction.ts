import { MillraceError } from "../errors.js";
import { type Commit, liveDocuments, type SegmentEntry } from "../segment/commit.js";
import type { Directory } from "../storage/directory.js";
import { type Crew, SMALL_BYTES, taskOf } from "./crew.js";
import { MAX_DOCUMENTS, MAX_MERGE_WIDTH } from "./limits.js";
import { firstToMerge, mergeableRuns } from "./merge-policy.js";
import type { Deletion, Resolution } from "./replacements.js";

function sum(segments: readonly SegmentEntry[], key: "bytes" | "documents"): number {
  return segments.reduce((total, segment) => total + segment[key], 0);
}

/** The changes since a commit: segments that no reader sees yet, and ids to delete. */
export class Transaction {
  readonly #directory: Directory;
  readonly #crew: Crew;
  readonly #base: Commit;
  readonly #merges: boolean;
  /** New segments. Those from `#settled` on came straight from batches. */
  readonly #segments: SegmentEntry[] = [];
  #settled: number = 0;
  readonly #deletions: Map<string, number> = new Map();
  #documents: number;

  constructor(directory: Directory, crew: Crew, base: Commit, merges: boolean) {
    this.#directory = directory;
    this.#crew = crew;
    this.#base = base;
    this.#merges = merges;
    this.#documents = sum(base.segments, "documents");
  }

  get isEmpty(): boolean {
    return this.#segments.length === 0 && this.#deletions.size === 0;
  }

  get added(): number {
    return sum(this.#segments, "documents");
  }

  /** A long build merges as it goes, so that no step has more than so many files open. */
  async add(segment: SegmentEntry | undefined): Promise<void> {
    if (segment === undefined) return;
    this.#documents += segment.documents;
    if (this.#documents > MAX_DOCUMENTS) {
      throw new MillraceError("LIMIT_EXCEEDED", `an index can hold at most ${MAX_DOCUMENTS} documents`);
    }
    this.#segments.push(segment);
    if (!this.#merges || this.#segments.length - this.#settled < MAX_MERGE_WIDTH) return;
    const small = this.#segments.splice(this.#settled);
    const merged = await this.#mergeRuns(small);
    for (const { file } of small.filter((entry) => !merged.includes(entry))) this.#directory.remove(file);
    this.#settled = this.#segments.push(...merged);
  }

  /** Deletes an id among the documents added so far, and the `queued` that are on their way. */
  delete(id: string, queued: number): void {
    this.#deletions.set(id, this.#documents + queued);
  }

  /** Writes all that the next commit needs, and returns its segments. */
  async prepare(): Promise<Resolution> {
    const committed = this.#base.segments.length;
    const { segments, ...counts } = await this.#crew.run(taskOf("resolve"), {
      segments: [...this.#base.segments, ...this.#segments],
      committed,
      deletions: [...this.#deletions] satisfies Deletion[],
    });
    const hasDocuments = (segment: SegmentEntry): boolean => liveDocuments(segment) > 0;
    const kept = segments.filter(hasDocuments);
    if (!this.#merges) return { segments: kept, ...counts };
    const first = firstToMerge(kept, segments.slice(0, committed).filter(hasDocuments).length);
    let merged = kept.slice(first);
    // One merge reads only so many segments, so what it gives may be merged again.
    for (let before = Infinity; merged.length < before; ) {
      before = merged.length;
      merged = await this.#mergeRuns(merged);
    }
    return { segments: [...kept.slice(0, first), ...merged], ...counts };
  }

  async #mergeRuns(segments: readonly SegmentEntry[]): Promise<SegmentEntry[]> {
    const merges = mergeableRuns(segments).map((run) => {
      if (run.length === 1 && run[0].deletions === undefined) return run[0];
      if (sum(run, "bytes") > SMALL_BYTES) this.#crew.hire();
      return this.#crew.run(taskOf("merge"), { segments: run });
    });
    return Promise.all(merges);
  }
}
