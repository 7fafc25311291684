import { MillraceError } from "../errors.js";
import { cutTerm } from "./fold.js";

/** Gives the stem of a term. */
export type Stemmer = (term: string) => string;

/** Snowball's algorithms, by ISO 639-1 code. */
const ALGORITHMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ar: "arabic",
    ca: "catalan",
    cs: "czech",
    da: "danish",
    de: "german",
    en: "english",
    es: "spanish",
    eu: "basque",
    fi: "finnish",
    fr: "french",
    ga: "irish",
    hu: "hungarian",
    hy: "armenian",
    it: "italian",
    nb: "norwegian",
    nl: "dutch",
    no: "norwegian",
    pt: "portuguese",
    ro: "romanian",
    ru: "russian",
    sl: "slovene",
    sv: "swedish",
    ta: "tamil",
    tr: "turkish",
  }),
);

/** The two-letter code of a language tag such as `en` or `pt-BR`. */
export function languageCode(tag: string): string {
  const code = /^([a-z]{2})(?:[-_]|$)/i.exec(tag)?.[1].toLowerCase();
  if (code !== undefined && new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(code)) return code;
  throw new MillraceError("INVALID_ARGUMENT", `language must be a two-letter code such as "en" or "de", not "${tag}"`);
}

/** `undefined` for no language, or for one that has no stemmer and so is searched as written. */
export async function loadStemmer(language: string | undefined): Promise<Stemmer | undefined> {
  const algorithm = language && ALGORITHMS.get(language);
  if (!algorithm) return undefined;
  const { default: snowball } = await import("snowball-stemmers");
  const stemmer = snowball.newStemmer(algorithm);
  return (term: string): string => cutTerm(stemmer.stem(term)) || term;
}
