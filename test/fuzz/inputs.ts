// Ways to make inputs. The contents of a file are a string with a character for each byte, which prints and shrinks well.
import fc from "fast-check";

/** What a parser reads: valid texts, and the marks that mean something in them. */
export interface Language {
  readonly samples: readonly string[];
  readonly tokens: readonly string[];
}

/** What any parser may trip over. */
const AWKWARD: readonly string[] = [
  ..."\n\r\t \0\x1e\\\"'-.,:0aé İß日😀\u0301\u00a0\u2028\ufeff",
  ...["\r\n", "\n\n", "__proto__", "constructor", "toString", "1e999", "-1", "4294967296", "9007199254740993"],
];

export const toBytes = (contents: string): Buffer => Buffer.from(contents, "latin1");

/** The contents of a file that holds `text` in UTF-8. */
export const inUtf8 = (text: string): string => Buffer.from(text).toString("latin1");

export function tokenOf({ tokens }: Language): fc.Arbitrary<string> {
  return fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...tokens) }, fc.constantFrom(...AWKWARD));
}

/** Samples after a few edits, and runs of tokens. `spell` is applied to each token that is put in. */
export function mutated(language: Language, spell = (token: string): string => token): fc.Arbitrary<string> {
  const token = tokenOf(language).map(spell);
  const edit = fc.record({
    kind: fc.constantFrom("insert", "insert", "replace", "word", "delete", "copy", "truncate"),
    place: fc.nat(),
    source: fc.nat(),
    length: fc.integer({ min: 1, max: 40 }),
    text: fc.oneof({ weight: 6, arbitrary: token }, fc.nat(255).map(String.fromCharCode)),
  });
  const edited = fc
    .tuple(fc.constantFrom(...language.samples), fc.array(edit, { maxLength: 6 }))
    .map(([sample, edits]) =>
      edits.reduce((whole, { kind, place, source, length, text }) => {
        const at = place % (whole.length + 1);
        const [before, after] = [whole.slice(0, at), whole.slice(at)];
        if (kind === "insert") return before + text + after;
        if (kind === "replace") return before + text + after.slice(text.length);
        if (kind === "word") return before + after.replace(/\b[\w-]+/, () => text);
        if (kind === "delete") return before + after.slice(length);
        return kind === "copy" ? before + whole.slice(source % (whole.length + 1)).slice(0, length) + after : before;
      }, sample),
    );
  return fc.oneof({ weight: 3, arbitrary: edited }, fc.string({ unit: token, maxLength: 24, size: "max" }));
}

/** Sizes for {@link inPieces}. */
export const pieceSizes: fc.Arbitrary<number[]> = fc.array(fc.integer({ min: 1, max: 17 }), { minLength: 1 });

/** `bytes` as a pipe might give them, in pieces of each of `sizes` in turn. */
export function* inPieces(bytes: Uint8Array, sizes: readonly number[]): Generator<Uint8Array> {
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const start = at;
    at += sizes[turn % sizes.length];
    yield Uint8Array.from(bytes.subarray(start, at));
  }
}
