// What a hit carries besides its id and score. It is worked out for the hits returned, after they are chosen.
import { ValueWalker } from "../build/values.js";
import { isList } from "../match/intervals.js";
import type { DocumentIterator } from "../match/iterator.js";
import { openIterator } from "../match/open.js";
import type { Plan } from "../match/plan.js";
import type { Settings } from "../segment/commit.js";
import type { Snapshot } from "../segment/snapshot.js";
import type { Hit, SearchOptions, Snippet } from "./options.js";
import { snippetOf } from "./snippets.js";
import { type Fields, pickFields, storedFields } from "./stored.js";

function intervalsOf(iterator: DocumentIterator): Hit["intervals"] {
  const fields = [...iterator.fields].filter((field) => isList(iterator.intervalIterator(field)));
  return Object.fromEntries(
    fields.map((field) => [field, Array.from(iterator.intervalIterator(field), ({ left, right }) => [left, right])]),
  );
}

function snippetsOf(iterator: DocumentIterator, fields: Fields, settings: Settings): Snippet[] {
  const values = new Map([...iterator.fields].map((field): [string, string[]] => [field, []]));
  new ValueWalker(settings, (field, text) => values.get(field)?.push(text)).walk(fields);
  return [...values].flatMap(([field, texts]) => {
    const intervals = iterator.intervalIterator(field);
    intervals.reset();
    return snippetOf(field, texts, intervals) ?? [];
  });
}

/** `hits` is by document number. */
export function addDetails(
  hits: ReadonlyMap<number, Hit>,
  plan: Plan,
  snapshot: Snapshot,
  settings: Settings,
  { fields, intervals, snippets }: SearchOptions,
): void {
  const iterator = intervals || snippets ? openIterator(plan, snapshot) : undefined;
  for (const [document, hit] of [...hits].sort(([a], [b]) => a - b)) {
    const stored = fields || snippets ? storedFields(snapshot, document) : {};
    if (fields) hit.fields = pickFields(stored, fields);
    if (iterator === undefined) continue;
    iterator.skipTo(document);
    if (intervals) hit.intervals = intervalsOf(iterator);
    if (snippets) hit.snippets = snippetsOf(iterator, stored, settings);
  }
}
