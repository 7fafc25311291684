import type { DocumentIterator } from "../match/iterator.js";

/** Wraps a document iterator, and scores the document that it stands on. Higher is better. */
export interface Scorer {
  /** Whether scoring pulls the iterator's intervals. If so, a document can be scored only once. */
  readonly usesIntervals: boolean;
  /** Starts on an iterator that has not moved. */
  wrap(iterator: DocumentIterator): void;
  /** Moves to the next document, or to `END`. */
  nextDocument(): number;
  /** The current document's score, or the part of it that comes from one field. */
  score(field?: string): number;
  /** A scorer with the same settings, which can wrap another iterator. Searches use a copy. */
  copy(): Scorer;
}
