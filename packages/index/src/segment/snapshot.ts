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

  /** It shares the open segments of an `earlier` snapshot, which must then be closed with this one as its `heir`. */
  constructor(directory: Directory, entries: readonly SegmentEntry[], cache: PageCache, earlier?: Snapshot) {
    const known = new Map(earlier?.segments.map((segment) => [segment.entry.file, segment]));
    const segments: Segment[] = [];
    const bases = [0];
    this.segments = segments;
    this.bases = bases;
    try {
      for (const entry of entries) {
        bases.push(bases[segments.length] + entry.documents);
        const same = known.get(entry.file);
        const isUnchanged = same !== undefined && same.entry.deletions?.file === entry.deletions?.file;
        segments.push(isUnchanged ? same : new Segment(directory, entry, cache, same));
      }
    } catch (error) {
      this.close(earlier);
      throw error;
    }
    this.liveDocuments = entries.reduce((sum, entry) => sum + liveDocuments(entry), 0);
    const names = new Set(segments.flatMap((segment) => [...segment.fields.keys()]));
    this.fields = new Map([...names].map((name) => [name, new Field(name, this)]));
    this.prose = new Set(segments.flatMap((segment) => segment.footer.prose));
    const valued = new Set(segments.flatMap((segment) => [...segment.values.keys()]));
    for (const name of this.prose) valued.delete(name);
    this.values = new Map([...valued].map((name) => [name, new ValueField(name, segments)]));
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
    const kept = new Set(heir?.files);
    for (const file of this.files) if (!kept.has(file)) file.close();
  }
}
