/** The part that a character plays in a word. */
export const Kind = {
  /** Ends a word. */
  SEPARATOR: 0,
  /** Starts a word, or continues one that a letter started. */
  LETTER: 1,
  /** Starts a word of its own. Scripts written without spaces are cut so, and a word in them is found as a phrase. */
  ALONE: 2,
  /** Continues any word, and starts none. */
  MARK: 3,
} as const;

export type Kind = (typeof Kind)[keyof typeof Kind];

// Besides marks: the soft hyphen, the joiners, the tatweel, half-width voicing marks, and Hangul vowels and finals.
const MARK = /\p{M}|[\u00ad\u200c\u2060\u0640\uff9e\uff9f\u1160-\u11ff\ud7b0-\ud7ff]|\u200d/u;
const WORD = /[\p{L}\p{N}]/u;
const UNSPACED =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const EMOJI = /\p{Emoji_Presentation}/u;

export function kindOf(character: string): Kind {
  if (MARK.test(character)) return Kind.MARK;
  if (WORD.test(character)) return UNSPACED.test(character) ? Kind.ALONE : Kind.LETTER;
  return EMOJI.test(character) ? Kind.ALONE : Kind.SEPARATOR;
}
