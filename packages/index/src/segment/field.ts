import { readColumn } from "./columns/reader.js";
import type { Form } from "./footer.js";
import { DEFAULT_FORMAT, type ListFormat } from "./postings/format.js";
import type { Postings } from "./postings/reader.js";
import type { Segment, SegmentField } from "./segment.js";
import { Dictionary, type TermInfo } from "./terms/reader.js";
import { Vocabulary } from "./vocabulary.js";

/** The segments of an index, and how its documents are numbered across them. */
export interface SegmentList {
  readonly segments: readonly Segment[];
  readonly bases: readonly number[];
  readonly documents: number;
  segmentOf(document: number): number;
}

/** What a scorer may know of a field. Like every statistic, these count deleted documents until a merge drops them. */
export interface FieldStatistics {
  readonly name: string;
  /** How many documents have a word in this field. */
  readonly documents: number;
  /** How many documents the index has. */
  readonly indexDocuments: number;
  /** How many words the field has, over all documents. */
  readonly occurrences: number;
  /** How many words it has in one document. */
  size(document: number): number;
}

/** A term of a field, looked up in every segment. */
export interface Term {
  readonly field: Field;
  readonly form: Form;
  readonly text: string;
  /** How many documents have it. */
  readonly frequency: number;
  readonly occurrences: number;
  /** By segment. */
  readonly infos: readonly (TermInfo | undefined)[];
}

/** A cursor on a term's list in the segment of a number. `undefined` if that lacks the term. */
export function postingsOf({ field, infos }: Term, segment: number): Postings | undefined {
  const info = infos[segment];
  return info && field.index.segments[segment].postings(field.parts[segment] as SegmentField, info);
}

/** A text field across the whole index. */
export class Field implements FieldStatistics {
  readonly name: string;
  readonly documents: number = 0;
  readonly occurrences: number = 0;
  readonly index: SegmentList;
  /** By segment. */
  readonly parts: readonly (SegmentField | undefined)[];
  /** The schema fixes it, so every segment has the same. */
  readonly format: ListFormat;
  readonly words: Vocabulary;
  readonly stems: Vocabulary;
  readonly #words: readonly (Dictionary | undefined)[];
  readonly #stems: readonly (Dictionary | undefined)[];

  constructor(name: string, index: SegmentList) {
    this.name = name;
    this.index = index;
    this.parts = index.segments.map((segment) => segment.fields.get(name));
    this.format = this.parts.find((part) => part !== undefined)?.layout.format ?? DEFAULT_FORMAT;
    this.#words = this.parts.map((part) => part?.words);
    this.#stems = this.parts.map((part) => part?.stems);
    this.words = new Vocabulary(this.#words.filter((each) => each !== undefined));
    this.stems = new Vocabulary(this.#stems.filter((each) => each !== undefined));
    for (const part of this.parts) {
      this.documents += part?.layout.documents ?? 0;
      this.occurrences += part?.layout.occurrences ?? 0;
    }
  }

  get indexDocuments(): number {
    return this.index.documents;
  }

  size(document: number): number {
    const { segments, bases } = this.index;
    const number = this.index.segmentOf(document);
    const part = this.parts[number];
    return part ? readColumn(segments[number].file, part.layout.sizes, document - bases[number]) : 0;
  }

  find(text: string, form: Form): Term {
    return this.termOf(text, form, Dictionary.findInEach(form === "words" ? this.#words : this.#stems, text));
  }

  termOf(text: string, form: Form, infos: Term["infos"]): Term {
    let frequency = 0;
    let occurrences = 0;
    for (const info of infos) {
      if (info === undefined) continue;
      frequency += info.frequency;
      occurrences += info.occurrences;
    }
    return { field: this, form, text, frequency, occurrences, infos };
  }
}
