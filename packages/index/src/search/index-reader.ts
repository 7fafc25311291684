import { checkInteger } from "../errors.js";
import type { IndexIterator } from "../match/iterator.js";
import type { Leaf } from "../match/leaf.js";
import { openIterator } from "../match/open.js";
import type { Field } from "../segment/field.js";
import type { Snapshot } from "../segment/snapshot.js";

/** Reads one field's inverted lists. Its iterators are independent of each other, and need no closing. */
export class IndexReader {
  readonly #index: Snapshot;
  readonly #field: Field;
  #following: Iterator<string>;

  /** @internal Use `Index.reader`. */
  constructor(index: Snapshot, field: Field) {
    this.#index = index;
    this.#field = field;
    this.#following = field.words.from("");
  }

  /** How many distinct terms the field has. */
  get terms(): number {
    return this.#field.words.size;
  }

  /**
   * The documents that have a term, which is given as it is indexed (see `tokenize`), or by its number.
   * The iterator of a term that is absent is empty.
   */
  documents(term: string | number): IndexIterator {
    const { words } = this.#field;
    const text = typeof term === "string" ? term : words.termAt(checkInteger("a term number", term, 0, words.size - 1));
    this.#following = this.#termsAfter(text);
    return this.#open(text);
  }

  /** The iterator of the term after the last one read, at first of the first term. `null` after the last. */
  nextIterator(): IndexIterator | null {
    const { done, value } = this.#following.next();
    return done ? null : this.#open(value);
  }

  #open(text: string): IndexIterator {
    return openIterator({ type: "term", term: this.#field.find(text, "words"), weight: 1 }, this.#index) as Leaf;
  }

  *#termsAfter(last: string): Generator<string> {
    for (const term of this.#field.words.from(last)) if (term !== last) yield term;
  }
}
