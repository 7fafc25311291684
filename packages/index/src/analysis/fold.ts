/** `assembly/build/unicode.ts` has this too. */
export const MAX_WORD_BYTES = 255;

/** Latin and Greek accents; Hebrew and Arabic vowel marks; variation selectors. */
const IGNORED_MARKS = String.raw`[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u0591-\u05c7\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06dc\u06df-\u06e4\u06e7\u06e8\u06ea-\u06ed\ufe00-\ufe0f\u{e0100}-\u{e01ef}]`;

/** The tatweel, invisible characters, and the spaces that some compatibility forms expand to. */
const IGNORED_OTHERS = String.raw`[\u0640\u00ad\u200c\u200d\u2060 ]`;

/** In й, ў and ї the mark spells another letter. */
const IGNORED = new RegExp(String.raw`([иу]\u0306|і\u0308)|${IGNORED_MARKS}|${IGNORED_OTHERS}`, "gu");

/** Letters that people type as plain ones, though Unicode does not decompose them. */
const PLAIN: Readonly<Record<string, string>> = { ς: "σ", ø: "o", ł: "l", đ: "d", ħ: "h", æ: "ae", œ: "oe" };
const HAS_PLAIN = new RegExp(`[${Object.keys(PLAIN).join("")}]`, "g");

/** The form in which a word is indexed and searched: NFKC, case folded, without accents. It may be empty. */
export function foldText(word: string): string {
  // JavaScript has no case folding. Going down, up and down again gives the same classes, ß and ẞ with ss included.
  return word
    .normalize("NFKD")
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .normalize("NFD")
    .replace(IGNORED, "$1")
    .replace(HAS_PLAIN, (letter) => PLAIN[letter])
    .normalize("NFC");
}

const encoder = new TextEncoder();
const room = new Uint8Array(MAX_WORD_BYTES);

/** The longest start of a term that fits the limit. An over-long word is found by its start, and costs nothing else. */
export function cutTerm(term: string): string {
  return term.length * 3 <= MAX_WORD_BYTES ? term : term.slice(0, encoder.encodeInto(term, room).read);
}

/** The term for a token that its user has cut. It is folded like a word, and not cut further. */
export function foldToken(token: string): string {
  return cutTerm(
    /^[ -~]*$/.test(token) ? token.toLowerCase() : token.toWellFormed().split(" ").map(foldText).join(" "),
  );
}
