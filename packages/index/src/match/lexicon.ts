import { foldToken } from "../analysis/fold.js";
import type { Stemmer } from "../analysis/stemmers.js";
import { stopWordsOf } from "../analysis/stop-words.js";
import { termsOf } from "../analysis/tokenize.js";
import type { Wording } from "../query/query.js";
import type { FieldType, Settings } from "../segment/commit.js";
import type { Field } from "../segment/field.js";
import type { Snapshot } from "../segment/snapshot.js";

/** An index's fields, and how a word is spelt in each: what it takes to read a query. */
export class Lexicon implements Wording {
  readonly index: Snapshot;
  readonly settings: Settings;
  readonly textFields: ReadonlyMap<string, Field>;
  readonly termFields: ReadonlyMap<string, Field>;
  /** With those of the schema that no document has yet. */
  readonly allFields: ReadonlyMap<string, FieldType>;
  readonly stopWords: ReadonlySet<string>;
  readonly stemmer: Stemmer | undefined;

  constructor(index: Snapshot, settings: Settings, stemmer: Stemmer | undefined) {
    const { schema, language } = settings;
    this.settings = settings;
    this.index = index;
    this.allFields = new Map(
      schema?.filter(([, type]) => type !== "stored") ?? Array.from(index.fields.keys(), (name) => [name, "text"]),
    );
    this.textFields = new Map([...index.fields].filter(([name]) => this.allFields.get(name) === "text"));
    this.termFields = index.fields;
    this.stopWords = stopWordsOf(language);
    this.stemmer = stemmer;
  }

  /** The terms of a text as a field has them written. */
  termsIn(field: Field, text: string): string[] {
    return this.textFields.has(field.name) ? termsOf(text) : [foldToken(text)];
  }

  stemmerOf(field: Field): Stemmer | undefined {
    return this.stemmer && this.textFields.has(field.name) ? this.stemmer : undefined;
  }
}
