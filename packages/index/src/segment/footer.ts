// What a segment's footer says. Offsets are within its file. See docs/format.md.

export interface DictionaryLayout {
  /** The offset of its index of blocks. */
  readonly index: number;
  readonly terms: number;
  /** The sum of its terms' frequencies. */
  readonly postings: number;
}

export interface ColumnLayout {
  readonly offset: number;
  /** Bytes a document. */
  readonly width: number;
}

export interface FieldLayout {
  readonly name: string;
  /** How many documents have a word in this field. */
  readonly documents: number;
  readonly occurrences: number;
  readonly sizes: ColumnLayout;
  /** The words as they are written. */
  readonly words: DictionaryLayout;
  /** Present if the index has a stemmer. */
  readonly stems?: DictionaryLayout;
}

export interface IdsLayout {
  readonly dictionary: DictionaryLayout;
  /** By document, the ordinal of its id in the dictionary. */
  readonly ordinals: ColumnLayout;
}

export interface StoreLayout {
  /** The offset of its index of blocks. */
  readonly index: number;
  readonly blocks: number;
}

export interface SegmentFooter {
  readonly name: string;
  readonly documents: number;
  readonly ids: IdsLayout;
  readonly fields: readonly FieldLayout[];
  /** By field, the offset of a double for each document: NaN where it has no value. */
  readonly payloads: readonly (readonly [field: string, offset: number])[];
  readonly store?: StoreLayout;
}

/** Which of a field's two dictionaries. */
export type Form = "words" | "stems";

/** The mean that a segment's score bounds are stated against. */
export function meanSize({ documents, occurrences }: Pick<FieldLayout, "documents" | "occurrences">): number {
  return occurrences / documents;
}
