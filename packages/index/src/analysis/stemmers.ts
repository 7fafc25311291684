import { MillraceError } from "../errors.js";
import { ACCENT_RULES, guessingAccents } from "./accents.js";
import { cutTerm } from "./fold.js";

/** Gives the stem of a term. */
export type Stemmer = (term: string) => string;

/** Snowball's algorithms, by ISO 639-1 code. Stems are part of an index, so the packages' versions are pinned. */
const ALGORITHMS = {
  ar: "Arabic",
  da: "Danish",
  de: "German",
  el: "Greek",
  en: "English",
  es: "Spanish",
  fi: "Finnish",
  fr: "French",
  hu: "Hungarian",
  it: "Italian",
  nb: "Norwegian",
  nl: "Dutch",
  nn: "Norwegian",
  no: "Norwegian",
  pt: "Portuguese",
  ro: "Romanian",
  ru: "Russian",
  sv: "Swedish",
  ta: "Tamil",
  tr: "Turkish",
} as const;

export type StemmerName = (typeof ALGORITHMS)[keyof typeof ALGORITHMS];

const loaded = new Map<StemmerName, Stemmer>();

/** The two-letter code of a language tag such as `en` or `pt-BR`. */
export function languageCode(tag: string): string {
  const code = /^([a-z]{2})(?:[-_]|$)/i.exec(tag)?.[1].toLowerCase() ?? "";
  if (code in ALGORITHMS) return code;
  if (code !== "" && new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(code)) return code;
  throw new MillraceError(
    "INVALID_ARGUMENT",
    `"${tag}" is not the two-letter code of a language, such as "en" or "de"`,
  );
}

/** `undefined` for a language that has no stemmer, and so is searched as written. */
export function stemmerFor(language: string | undefined): StemmerName | undefined {
  return ALGORITHMS[language as keyof typeof ALGORITHMS];
}

async function loadAlgorithm(name: StemmerName): Promise<Stemmer> {
  if (name === "Norwegian") return (await import("@orama/stemmers/norwegian")).stemmer;
  const { default: snowball } = await import("multilingual-stemmer");
  const algorithm = new snowball.Stemmer(snowball.Languages[name]);
  return (word) => algorithm.stem(word);
}

export async function loadStemmer(name: StemmerName | undefined): Promise<Stemmer | undefined> {
  if (name === undefined) return undefined;
  if (!loaded.has(name)) {
    const algorithm = await loadAlgorithm(name);
    const casing = name === "Turkish" ? "turkic" : "standard";
    // The English algorithm neither reads accents nor writes any.
    const stem = name === "English" ? algorithm : guessingAccents(algorithm, ACCENT_RULES[name] ?? {}, casing);
    loaded.set(name, (term) => cutTerm(stem(term)) || term);
  }
  return loaded.get(name);
}
