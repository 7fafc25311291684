// A Bloom filter of one segment's terms. A segment never changes, so its filter is never out of date.
import type { Form } from "../segment/footer.js";
import type { Segment } from "../segment/segment.js";
import type { Directory } from "../storage/directory.js";
import { readByteFile, writeByteFile } from "./byte-file.js";

/** About one absent term in 120 then passes. */
const BITS_PER_TERM = 10;
const PROBES = 7;

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

function fileOf({ entry }: Segment): string {
  return entry.file.replace(/\.\w+$/, ".filter");
}

/** MurmurHash3's last step, after which every bit depends on every other. */
function mix(hash: number): number {
  const once = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

export class TermFilter {
  readonly #bits: Uint8Array;

  private constructor(bits: Uint8Array) {
    this.#bits = bits;
  }

  /** `undefined` if the cluster's folder has none for the segment. */
  static read(folder: Directory, segment: Segment): TermFilter | undefined {
    const bits = readByteFile(folder, fileOf(segment));
    return bits && new TermFilter(bits);
  }

  /** Returns the name of the file. */
  static write(folder: Directory, segment: Segment): string {
    const dictionaries = [...segment.fields].flatMap(([field, part]) =>
      (["words", "stems"] as const).flatMap((form) => (part[form] ? [{ field, form, dictionary: part[form] }] : [])),
    );
    const terms = dictionaries.reduce((sum, { dictionary }) => sum + dictionary.size, 1);
    const bits = new Uint8Array(Math.ceil((terms * BITS_PER_TERM) / 8));
    const filter = new TermFilter(bits);
    for (const { field, form, dictionary } of dictionaries) {
      for (let ordinal = 0; ordinal < dictionary.size; ordinal++) {
        for (const bit of filter.#bitsOf(field, form, dictionary.termAt(ordinal))) bits[bit >>> 3] |= 1 << (bit & 7);
      }
    }
    writeByteFile(folder, fileOf(segment), bits);
    return fileOf(segment);
  }

  mayHave(field: string, form: Form, text: string): boolean {
    return this.#bitsOf(field, form, text).every((bit) => this.#bits[bit >>> 3] & (1 << (bit & 7)));
  }

  /** docs/format.md states this hash. */
  #bitsOf(field: string, form: Form, text: string): number[] {
    const key = `${field}\0${form}\0${text}`;
    let hash = FNV_OFFSET;
    for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), FNV_PRIME);
    const first = mix(hash);
    const step = mix(first);
    const bits: number[] = [];
    for (let probe = 0; probe < PROBES; probe++) bits.push((first + probe * step) % (8 * this.#bits.length));
    return bits;
  }
}
