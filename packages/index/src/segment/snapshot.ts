import type { Directory } from "../storage/directory.js";
import type { FileReader } from "../storage/file-reader.js";
import type { PageCache } from "../storage/page-cache.js";
import { liveDocuments, type SegmentEntry } from "./commit.js";
import { Field } from "./field.js";
import { Segment } from "./segment.js";
import { ValueField } from "./value-field.js";

/** Segments opened as one index. A document's number is its segment's base plus its number there. */
export class Snapshot {
  readonly segments: readonly Segment[];
  /** By segment, the number of its first document; then the number of documents, deleted ones included. */
  readonly bases: readonly number[];
  readonly liveDocuments: number;
  /** The fields that have terms, in the order that they first appeared. */
  readonly fields: ReadonlyMap<string, Field>;
  /** The fields that have whole values, and those that have none because theirs were too long. */
  readonly values: ReadonlyMap<string, ValueField>;
  readonly prose: ReadonlySet<string>;

  constructor(segments: readonly Segment[]) {
    const bases = [0];
    for (const { documents } of segments) bases.push(bases[bases.length - 1] + documents);
    this.segments = segments;
    this.bases = bases;
    this.liveDocuments = segments.reduce((sum, { entry }) => sum + liveDocuments(entry), 0);
    const names = new Set(segments.flatMap((segment) => [...segment.fields.keys()]));
    this.fields = new Map([...names].map((name) => [name, new Field(name, this)]));
    this.prose = new Set(segments.flatMap((segment) => segment.footer.prose));
    const valued = new Set(segments.flatMap((segment) => [...segment.values.keys()]));
    for (const name of this.prose) valued.delete(name);
    this.values = new Map([...valued].map((name) => [name, new ValueField(name, segments)]));
  }

  static open(directory: Directory, entries: readonly SegmentEntry[], cache: PageCache): Snapshot {
    return new Snapshot(openSegments(directory, entries, cache));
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

  /** A document's keys in a field, in order. */
  keysOf(field: string, document: number): string[] {
    const number = this.segmentOf(document);
    return this.segments[number].keysOf(field, document - this.bases[number]);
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

  get files(): FileReader[] {
    return this.segments.flatMap((segment) => segment.files);
  }

  /** Closes its files, but for those that `heir` has too. */
  close(heir?: Snapshot): void {
    closeSegments(this.segments, heir?.segments);
  }
}

/** It shares what it can of `earlier` segments, which must then be closed with these as their heirs. */
export function openSegments(
  directory: Directory,
  entries: readonly SegmentEntry[],
  cache: PageCache,
  earlier: readonly Segment[] = [],
): Segment[] {
  const known = new Map(earlier.map((segment) => [segment.entry.file, segment]));
  const segments: Segment[] = [];
  try {
    for (const entry of entries) {
      const same = known.get(entry.file);
      const isUnchanged = same !== undefined && same.entry.deletions?.file === entry.deletions?.file;
      segments.push(isUnchanged ? same : new Segment(directory, entry, cache, same));
    }
  } catch (error) {
    closeSegments(segments, earlier);
    throw error;
  }
  return segments;
}

export function closeSegments(segments: readonly Segment[], heirs: readonly Segment[] = []): void {
  const kept = new Set(heirs.flatMap(({ files }) => files));
  for (const file of segments.flatMap(({ files }) => files)) if (!kept.has(file)) file.close();
}
