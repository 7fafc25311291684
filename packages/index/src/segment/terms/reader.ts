import type { Address, Pointer } from "../../kernels/exports.js";
import { kernels } from "../../kernels/instance.js";
import { doubles, ints, readText, writeText } from "../../kernels/memory.js";
import type { FileReader } from "../../storage/file-reader.js";
import type { DictionaryLayout } from "../footer.js";

/** The longest term that a dictionary holds. Only ids come near it. */
export const MAX_TERM_BYTES = 1024;

/** What one segment's dictionary says of a term. */
export interface TermInfo {
  readonly list: Address;
  readonly listBytes: number;
  readonly occurrences: number;
  readonly frequency: number;
  /** Where the term is, if it occurs once and so has no list. */
  readonly document: number;
  readonly position: number;
}

const KEY = kernels.TERM_KEY.value;
const FOUND_TERM = kernels.foundTermBytes();

/** The `TermInfo` of `assembly/terms/layout.ts`: three doubles, then three integers. */
const INFO = kernels.termInfo();

/** The `Lookup` of `assembly/terms/seek.ts`: a `TermInfo`, the number of terms, then two doubles. */
const LOOKUP_BYTES = 64;

/** Reads one from two views of the same bytes. `at` counts doubles. */
export function infoIn(wide: Float64Array, narrow: Int32Array, at: number): TermInfo {
  return {
    list: wide[at],
    listBytes: wide[at + 1],
    occurrences: wide[at + 2],
    frequency: narrow[2 * at + 6],
    document: narrow[2 * at + 7],
    position: narrow[2 * at + 8],
  };
}

export function infoAt(pointer: Pointer): TermInfo {
  return infoIn(doubles(), ints(), pointer >> 3);
}

/** A longer key is cut to one that is still longer than any term, and so is found in the same place. */
export function writeKey(term: string): number {
  return writeText(term, KEY, MAX_TERM_BYTES + 4);
}

/** The reverse of `infoIn`. */
export function putInfo(wide: Float64Array, narrow: Int32Array, at: number, info: TermInfo): void {
  wide[at] = info.list;
  wide[at + 1] = info.listBytes;
  wide[at + 2] = info.occurrences;
  narrow[2 * at + 6] = info.frequency;
  narrow[2 * at + 7] = info.document;
  narrow[2 * at + 8] = info.position;
}

/** Hands a term's entry back to the kernels. The pointer is valid until the next use of any dictionary. */
export function toKernels(info: TermInfo): Pointer {
  putInfo(doubles(), ints(), INFO >> 3, info);
  return INFO;
}

/** One segment's terms of one field, in code point order. A term's ordinal is its rank in that order. */
export class Dictionary {
  readonly layout: DictionaryLayout;
  readonly #file: FileReader;

  constructor(file: FileReader, layout: DictionaryLayout) {
    this.#file = file;
    this.layout = layout;
  }

  get size(): number {
    return this.layout.terms;
  }

  /** The term's ordinal, or if it is absent, the complement (`~`) of the ordinal that it would have. */
  seek(term: string): number {
    return kernels.seekTerm(this.#file.address, this.layout.index, this.layout.terms, writeKey(term));
  }

  find(term: string): TermInfo | undefined {
    return this.seek(term) < 0 ? undefined : infoAt(INFO);
  }

  /** Looks a term up in several dictionaries at once, so that their loads from memory overlap. */
  static findInEach(dictionaries: readonly (Dictionary | undefined)[], term: string): (TermInfo | undefined)[] {
    const lookups = kernels.reserveLookups(dictionaries.length);
    const wide = doubles();
    const narrow = ints();
    for (let i = 0; i < dictionaries.length; i++) {
      const dictionary = dictionaries[i];
      const at = (lookups + i * LOOKUP_BYTES) >> 3;
      narrow[2 * at + 9] = dictionary === undefined ? 0 : dictionary.layout.terms;
      if (dictionary === undefined) continue;
      wide[at + 5] = dictionary.#file.address;
      wide[at + 6] = dictionary.layout.index;
    }
    kernels.seekTerms(dictionaries.length, writeKey(term));
    const infos: (TermInfo | undefined)[] = new Array(dictionaries.length);
    for (let i = 0; i < infos.length; i++) {
      const lookup = lookups + i * LOOKUP_BYTES;
      infos[i] = ints()[(lookup >> 2) + 6] === 0 ? undefined : infoAt(lookup);
    }
    return infos;
  }

  termAt(ordinal: number): string {
    return readText(FOUND_TERM, kernels.termAt(this.#file.address, this.layout.index, this.layout.terms, ordinal));
  }

  /** Adds its words to the expansion that the kernels are making. */
  expand(segment: number): void {
    kernels.expandIn(this.#file.address, this.layout.index, this.layout.terms, segment);
  }

  /** Makes this the next source of the kernels' dictionary merger. */
  addAsSource(base: number, documents: number, renumbering: Pointer): void {
    kernels.addSource(this.#file.address, this.layout.index, this.layout.terms, base, documents, renumbering);
  }
}
