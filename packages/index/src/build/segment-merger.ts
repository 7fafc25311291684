// Joins adjacent segments into one, in order, without their deleted documents.
import { KernelBuffer } from "../kernels/buffer.js";
import { kernels } from "../kernels/instance.js";
import { ints } from "../kernels/memory.js";
import { finishIds, finishKeys, writeSizes } from "../segment/columns/writer.js";
import { liveDocuments, newFileName, type SegmentEntry } from "../segment/commit.js";
import { readDeletions } from "../segment/deletions.js";
import {
  type DictionaryLayout,
  type FieldLayout,
  type Form,
  isProse,
  meanSize,
  type SegmentFooter,
  type StoreLayout,
  type ValuesLayout,
} from "../segment/footer.js";
import { writingAs } from "../segment/postings/bridge.js";
import { DEFAULT_FORMAT, flagsOf } from "../segment/postings/format.js";
import type { Segment, SegmentField } from "../segment/segment.js";
import type { Snapshot } from "../segment/snapshot.js";
import { StoreWriter } from "../segment/store/writer.js";
import type { Dictionary } from "../segment/terms/reader.js";
import { finishDictionary } from "../segment/terms/writer.js";
import type { Directory } from "../storage/directory.js";
import { writeFile } from "../storage/file-writer.js";

interface Source {
  readonly segment: Segment;
  /** The number that its first live document gets. */
  readonly base: number;
  /** By document, how many live ones come before it, or -1 if it is deleted. Unallocated when none is. */
  readonly renumbering: KernelBuffer;
}

function renumber(segment: Segment): KernelBuffer {
  const renumbering = new KernelBuffer();
  if (segment.deletions === undefined) return renumbering;
  const deleted = readDeletions(segment.deletions, segment.documents);
  renumbering.reserve(4 * segment.documents);
  for (let document = 0, live = 0; document < segment.documents; document++) {
    renumbering.appendInt(deleted.get(document) ? -1 : live++);
  }
  return renumbering;
}

class SegmentMerger {
  readonly #snapshot: Snapshot;
  readonly #sources: Source[] = [];

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
  }

  write(name: string): SegmentFooter {
    let base = 0;
    for (const segment of this.#snapshot.segments) {
      this.#sources.push({ segment, base, renumbering: renumber(segment) });
      base += liveDocuments(segment.entry);
    }
    const store = this.#writeStore();
    const fields = [...this.#snapshot.fields.keys()].flatMap((field) => this.#writeField(field) ?? []);
    const prose = this.#findProse();
    const valued = [...this.#snapshot.values.keys()].filter((field) => !prose.includes(field));
    const values = valued.flatMap((field) => this.#writeValues(field) ?? []);
    const documents = this.#snapshot.liveDocuments;
    this.#writeKeys((segment) => segment.ids);
    return { name, documents, ids: finishIds(documents), fields, values, prose, store };
  }

  release(): void {
    for (const { renumbering } of this.#sources) renumbering.release();
    kernels.clearSources();
    kernels.releaseInverter();
  }

  #writeStore(): StoreLayout | undefined {
    if (this.#sources[0].segment.store === undefined) return undefined;
    const store = new StoreWriter();
    try {
      for (const { segment, renumbering } of this.#sources) {
        const isLive = (document: number): boolean =>
          renumbering.start === 0 || ints()[(renumbering.start >> 2) + document] >= 0;
        if (segment.store) store.addAll(segment.store, isLive);
      }
      return store.finish();
    } finally {
      store.release();
    }
  }

  /** Returns the segments that have such a dictionary, as the kernels number them. */
  #addSources(dictionaryOf: (segment: Segment) => Dictionary | undefined): Segment[] {
    kernels.clearSources();
    return this.#sources.flatMap(({ segment, base, renumbering }) => {
      const dictionary = dictionaryOf(segment);
      dictionary?.addAsSource(base, segment.documents, renumbering.start);
      return dictionary === undefined ? [] : [segment];
    });
  }

  #writeKeys(dictionaryOf: (segment: Segment) => Dictionary | undefined): void {
    this.#addSources(dictionaryOf);
    kernels.mergeLists(this.#snapshot.liveDocuments, 1, true, flagsOf(DEFAULT_FORMAT));
  }

  #writeTerms({ name, format = DEFAULT_FORMAT }: FieldLayout, form: Form, mean: number): DictionaryLayout {
    const segments = this.#addSources((segment) => segment.fields.get(name)?.[form]);
    const documents = this.#snapshot.liveDocuments;
    writingAs(
      format,
      documents,
      (flags) => kernels.mergeLists(documents, mean, false, flags),
      (source, info) => segments[source].postings(segments[source].fields.get(name) as SegmentField, info),
    );
    return finishDictionary();
  }

  /** The sum, over the segments, of a figure of a field's values. */
  #total(field: string, figure: (layout: ValuesLayout) => number): number {
    return this.#snapshot.segments.reduce((sum, { values }) => {
      const column = values.get(field);
      return column ? sum + figure(column.layout) : sum;
    }, 0);
  }

  #findProse(): string[] {
    const found = [...this.#snapshot.values.values()].filter(({ name, size }) =>
      isProse(
        size,
        this.#total(name, (layout) => layout.cut),
      ),
    );
    return [...this.#snapshot.prose, ...found.map(({ name }) => name)];
  }

  #writeValues(name: string): ValuesLayout | undefined {
    this.#writeKeys((segment) => segment.values.get(name)?.dictionary);
    const keys = finishKeys(this.#snapshot.liveDocuments);
    if (keys.dictionary.terms === 0) return undefined;
    const cut = this.#total(name, (layout) => layout.cut);
    return { name, ...keys, cut, fractions: this.#total(name, (layout) => layout.fractions) };
  }

  #writeField(name: string): FieldLayout | undefined {
    kernels.startMerge(this.#snapshot.documents);
    // Every segment's has the same format, and stems or none.
    let model: FieldLayout | undefined;
    for (const { segment, base, renumbering } of this.#sources) {
      const layout = segment.fields.get(name)?.layout;
      if (layout === undefined) continue;
      const { offset, width } = layout.sizes;
      kernels.mergeSizes(segment.file.address + offset, width, base, segment.documents, renumbering.start);
      model = layout;
    }
    const sizes = writeSizes(this.#snapshot.liveDocuments);
    if (sizes === undefined || model === undefined) return undefined;
    const words = this.#writeTerms(model, "words", meanSize(sizes));
    const stems = model.stems && this.#writeTerms(model, "stems", meanSize(sizes));
    return { name, ...sizes, words, stems, format: model.format };
  }
}

/** Writes a snapshot's live documents, of which there must be some, as a new segment. */
export function mergeSegments(
  directory: Directory,
  snapshot: Snapshot,
  file: string = newFileName("segment"),
): SegmentEntry {
  const merger = new SegmentMerger(snapshot);
  try {
    return { file, bytes: writeFile(directory, file, () => merger.write(file)), documents: snapshot.liveDocuments };
  } finally {
    merger.release();
  }
}
