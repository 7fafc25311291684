import type { Directory } from "../storage/directory.js";
import type { PageCache } from "../storage/page-cache.js";
import { liveDocuments, type SegmentEntry } from "./commit.js";
import { Field } from "./field.js";
import { Segment } from "./segment.js";

/** Segments opened as one index. A document's number is its segment's base plus its number there. */
export class Snapshot {
  readonly segments: readonly Segment[];
  /** By segment, the number of its first document; then the number of documents, deleted ones included. */
  readonly bases: readonly number[];
  readonly liveDocuments: number;
  /** The fields that have terms, in the order that they first appeared. */
  readonly fields: ReadonlyMap<string, Field>;

  constructor(directory: Directory, entries: readonly SegmentEntry[], cache: PageCache) {
    const segments: Segment[] = [];
    const bases = [0];
    this.segments = segments;
    this.bases = bases;
    try {
      for (const entry of entries) {
        bases.push(bases[segments.length] + entry.documents);
        segments.push(new Segment(directory, entry, cache));
      }
    } catch (error) {
      this.close();
      throw error;
    }
    this.liveDocuments = entries.reduce((sum, entry) => sum + liveDocuments(entry), 0);
    const names = new Set(segments.flatMap((segment) => [...segment.fields.keys()]));
    this.fields = new Map([...names].map((name) => [name, new Field(name, this)]));
  }

  /** With the deleted ones. */
  get documents(): number {
    return this.bases[this.segments.length];
  }

  /** The number of the segment that holds a document. */
  segmentOf(document: number): number {
    let low = 0;
    for (let span = this.segments.length; span > 1; span -= span >> 1) {
      if (this.bases[low + (span >> 1)] <= document) low += span >> 1;
    }
    return low;
  }

  isDeleted(document: number): boolean {
    const number = this.segmentOf(document);
    return this.segments[number].isDeleted(document - this.bases[number]);
  }

  /** NaN if the document has none. */
  payload(field: string, document: number): number {
    const number = this.segmentOf(document);
    return this.segments[number].payload(field, document - this.bases[number]);
  }

  idOf(document: number): string {
    const number = this.segmentOf(document);
    return this.segments[number].idOf(document - this.bases[number]);
  }

  /** The documents that have an id, in order, deleted ones included. */
  documentsWithId(id: string): number[] {
    return this.segments.flatMap((segment, i) => segment.documentsWithId(id).map((local) => this.bases[i] + local));
  }

  /** A document's JSON, if documents are stored. */
  stored(document: number): string | undefined {
    const number = this.segmentOf(document);
    return this.segments[number].store?.read(document - this.bases[number]);
  }

  close(): void {
    for (const segment of this.segments) segment.close();
  }
}
