import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { seededRandom } from "../random.js";
import { progress } from "../run.js";
import { dictionaryEntries } from "./dictionaries.js";
import { type Entries, type Entry, writeEntries } from "./jsonl.js";

export interface Corpus {
  name: string;
  file: string;
}

/** tantivy drops words of this length and longer. */
const LONG_WORD = 40;

const RECIPES = new Map<string, () => Entries>([
  ["raw", dictionaryEntries],
  ["1x", plainEntries],
  ["10x", () => splices([...plainEntries()], 10)],
]);

/** Takes the name of a corpus, which is made on first use, or the path of a file. */
export async function findCorpus(name: string, cache: string): Promise<Corpus> {
  const recipe = RECIPES.get(name);
  if (!recipe) {
    if (!existsSync(name)) throw new Error(`The corpus ${name} is not 1x, 10x or a file`);
    return { name: basename(name), file: resolve(name) };
  }
  const file = join(cache, "corpus", `${name}.jsonl`);
  if (!existsSync(file)) {
    progress(`Making ${file}`);
    await writeEntries(file, recipe());
  }
  return { name, file };
}

/** Lower-case ASCII words only, so that every engine sees the same tokens. */
function* plainEntries(): Generator<Entry> {
  for (const { id, text } of dictionaryEntries()) {
    const words = text.toLowerCase().match(/[a-z]+/g) ?? [];
    yield { id, text: words.filter((word) => word.length < LONG_WORD).join(" ") };
  }
}

/** Joins random entries, each time with an invented word, so that the vocabulary keeps growing as a real one does. */
function* splices(entries: readonly Entry[], scale: number): Generator<Entry> {
  const random = seededRandom(1);
  const letter = (): string => String.fromCharCode(97 + random(26));
  const letters = (): string => Array.from({ length: 4 }, letter).join("");
  let remaining = scale * entries.reduce((sum, { text }) => sum + text.length, 0);
  for (let id = 0; remaining > 0; id++) {
    const parts = Array.from({ length: 1 + random(3) }, () => entries[random(entries.length)].text);
    const text = `${parts.join(" ")} q${letters()}${random(2) ? "" : letters()}`;
    remaining -= text.length;
    yield { id: `s-${id}`, text };
  }
}
