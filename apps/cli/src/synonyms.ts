import { MillraceError, type SynonymRule } from "@millrace/index";
import { readLines } from "./lines.js";

/** A spreadsheet may have put semicolons or tabs between the words, and quotes around them. */
function wordsOf(text: string): string[] {
  return text
    .split(/[,;\t]/)
    .map((word) => word.trim().replace(/^"(.*)"$/, "$1"))
    .filter((word) => word !== "");
}

/** Reads a rule a line, as Solr and Elasticsearch do: `a, b, c`, or one way, `a, b => c`. */
export async function readSynonyms(file: string, encoding: string | undefined): Promise<SynonymRule[]> {
  return (await readLines(file, encoding)).flatMap(({ text, origin }): SynonymRule[] => {
    const [from, to, ...more] = text.split("=>").map(wordsOf);
    if (text.startsWith("#") || (from.length === 0 && to === undefined)) return [];
    if (to === undefined && from.length > 1) return [from];
    if (to !== undefined && from.length > 0 && to.length > 0 && more.length === 0) return [{ from, to }];
    throw new MillraceError(
      "INVALID_ARGUMENT",
      `${origin}: a rule must be like "car, automobile" or "tv => television"`,
    );
  });
}
