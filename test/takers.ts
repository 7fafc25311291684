import { readFileSync } from "node:fs";

/** An error's options are the language's own. */
const OPTIONS: RegExp = /\b(?:options|guards)\??: (?!ErrorOptions)/;

/** The names of the functions, methods and constructors that take options, by the report of a package's API. */
export function takersOfOptions(report: string): string[] {
  const takers = new Set<string>();
  let owner = "";
  for (const line of readFileSync(new URL(`../api/${report}.md`, import.meta.url), "utf8").split("\n")) {
    owner = /^(?:\w+ )*(?:class|interface) (\w+?)(?:Constructor)?\b/.exec(line)?.[1] ?? owner;
    if (!OPTIONS.test(line)) continue;
    const [, isStatic, name] = /^ *(?:export function |(static ))?(\w+)/.exec(line) ?? [];
    takers.add(name === "constructor" || name === "new" ? owner : isStatic ? `${owner}.${name}` : name);
  }
  return [...takers].sort();
}
