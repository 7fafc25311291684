import { pathToFileURL } from "node:url";
import { InvalidArgumentError, Option } from "commander";
import { oneLine } from "../text.js";

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number of at least ${least}.`);
  };
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  millrace ${line}`).join("\n")}`;
}

export function writeError(text: string, write: (text: string) => void): void {
  write(`millrace: ${oneLine(text.replace(/^error: /, ""))}\n`);
}

export const SCORERS = 'bm25f (default), best (slower, ranks better), bm25, tfidf, or as in "bm25(k1=0.9,b=0.4)"';
export const ENCODING = "of inputs with no byte-order mark (default: utf-8)";

export function analyzerOption(): Option {
  const description = "the module that cuts this index's text into words, if it has one of its own";
  return new Option("--analyzer <file>", description).argParser((path) => pathToFileURL(path));
}
