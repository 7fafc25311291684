import { kernels } from "../kernels/instance.js";
import { bytesAt, intsAt } from "../kernels/memory.js";
import type { Field, Term } from "./field.js";
import { infoIn, type TermInfo, writeKey } from "./terms/reader.js";

/** The `Member` of `assembly/search/expansion.ts`: a `TermInfo`, then its word, segment and edits. */
export const MEMBER_INTS = 12;
const FREQUENCY = 6;
const WORD = 9;
const SEGMENT = 10;
const EDITS = 11;

/** A member's count scores as at most this, so that it fits a byte with its tier: see `assembly/search/tally.ts`. */
export const MAX_MEMBER_COUNT = 63;

/** See `assembly/terms/automaton.ts`. */
export const MAX_FUZZY_CHARACTERS = 62;

/** A word of an expansion. */
export interface Member {
  readonly term: Term;
  /** How far it is from what was typed. Any longer word is 1 from its prefix. */
  readonly edits: number;
}

/** The written words of a field that start with a prefix, or that are within so many edits of a word. */
export class Expansion {
  readonly field: Field;
  /** As it would be typed. */
  readonly text: string;
  /** How many words it has. */
  readonly size: number;
  /** Whether the field has more. */
  readonly isCapped: boolean;
  /** How many documents have its commonest word. */
  readonly frequency: number;
  /** Bit e says that some word is e edits away. */
  readonly distances: number;
  /** Each word in each segment. Words are made into strings and objects only if `members` is asked for. */
  readonly #records: Int32Array;
  readonly #words: Uint8Array;
  #members: Member[] | undefined;

  /** With no `edits`, the word is a prefix. Past `most` words, the nearest are kept, and then the most frequent. */
  constructor(field: Field, word: string, edits: number, most: number) {
    kernels.startExpansion(writeKey(word), edits);
    for (const [segment, part] of field.parts.entries()) part?.words.expand(segment);
    const [records, count, words, wordBytes, size, frequency, distances, found] = intsAt(
      kernels.finishExpansion(most),
      8,
    );
    this.field = field;
    this.text = edits === 0 ? `${word}*` : `${word}~${edits}`;
    this.size = size;
    this.isCapped = found > size;
    this.frequency = frequency;
    this.distances = distances;
    this.#records = intsAt(records, count * MEMBER_INTS).slice();
    this.#words = bytesAt(words, wordBytes).slice();
  }

  /** The records of one segment's members, for the kernels, and the sum of their frequencies. */
  recordsIn(segment: number): { records: Int32Array; postings: number } {
    const all = this.#records;
    const records = this.field.parts.length === 1 ? all : new Int32Array(all.length);
    let length = 0;
    let postings = 0;
    for (let at = 0; at < all.length; at += MEMBER_INTS) {
      if (all[at + SEGMENT] !== segment) continue;
      if (records !== all) for (let i = 0; i < MEMBER_INTS; i++) records[length + i] = all[at + i];
      length += MEMBER_INTS;
      postings += all[at + FREQUENCY];
    }
    return { records: records.subarray(0, length), postings };
  }

  /** The nearest first, and then the most frequent. */
  get members(): readonly Member[] {
    this.#members ??= this.#readMembers().sort(
      (a, b) => a.edits - b.edits || b.term.frequency - a.term.frequency || (a.term.text < b.term.text ? -1 : 1),
    );
    return this.#members;
  }

  #readMembers(): Member[] {
    const narrow = this.#records;
    const wide = new Float64Array(narrow.buffer);
    const byWord = new Map<number, { edits: number; infos: (TermInfo | undefined)[] }>();
    for (let at = 0; at < narrow.length; at += MEMBER_INTS) {
      const known = byWord.get(narrow[at + WORD]) ?? { edits: narrow[at + EDITS], infos: [] };
      byWord.set(narrow[at + WORD], known);
      known.infos[narrow[at + SEGMENT]] = infoIn(wide, narrow, at >> 1);
    }
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    return Array.from(byWord, ([place, { edits, infos }]) => {
      const text = decoder.decode(this.#words.subarray(place >> 8, (place >> 8) + (place & 0xff)));
      return { term: this.field.termOf(text, "words", infos), edits };
    });
  }
}
