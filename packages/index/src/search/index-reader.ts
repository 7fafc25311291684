import { checkInteger } from "../errors.js";
import type { IndexIterator } from "../match/iterator.js";
import { TermIterator } from "../match/term.js";
import type { Field } from "../segment/field.js";

/** Reads one field's inverted lists. Its iterators are independent of each other, and need no closing. */
export class IndexReader {
  readonly #field: Field;
  #following: Iterator<string>;

  /** @internal Use `Index.reader`. */
  constructor(field: Field) {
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
    return new TermIterator(this.#field.find(text, "words"));
  }

  /** The iterator of the term after the last one read, at first of the first term. `null` after the last. */
  nextIterator(): IndexIterator | null {
    const { done, value } = this.#following.next();
    return done ? null : new TermIterator(this.#field.find(value, "words"));
  }

  *#termsAfter(last: string): Generator<string> {
    for (const term of this.#field.words.from(last)) if (term !== last) yield term;
  }
}
