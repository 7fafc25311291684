// Makes one segment from one batch. Texts gather in the kernels' memory, and are then inverted a field at a time.
import type { LocatedDocument } from "@millrace/docseq";
import type { Stemmer } from "../analysis/stemmers.js";
import { teachTokenizer } from "../analysis/table.js";
import { MillraceError } from "../errors.js";
import { KernelBuffer } from "../kernels/buffer.js";
import { kernels } from "../kernels/instance.js";
import { ints, readText } from "../kernels/memory.js";
import { writeOrdinals, writePayloads, writeSizes } from "../segment/columns/writer.js";
import { type FieldType, newFileName, payloadFields, type SegmentEntry, type Settings } from "../segment/commit.js";
import {
  type DictionaryLayout,
  type FieldLayout,
  type IdsLayout,
  meanSize,
  type SegmentFooter,
} from "../segment/footer.js";
import { StoreWriter } from "../segment/store/writer.js";
import { finishDictionary } from "../segment/terms/writer.js";
import type { Directory } from "../storage/directory.js";
import { writeFile } from "../storage/file-writer.js";
import { checkFieldCount, checkId, ValueWalker } from "./values.js";

/** A value is its document, the offset and length of its text, and its position: see `assembly/build/inverter.ts`. */
const VALUE_BYTES = 16;
const NEXT_POSITION = -1;

teachTokenizer();
const seed = crypto.getRandomValues(new Int32Array(2));
kernels.seedTermTable(seed[0], seed[1]);

class SegmentBuilder {
  documents: number = 0;
  readonly #stemmer: Stemmer | undefined;
  readonly #types: ReadonlyMap<string, FieldType>;
  /** By field and then by document. */
  readonly #payloads: ReadonlyMap<string, Map<number, number>>;
  readonly #walker: ValueWalker;
  readonly #store: StoreWriter | undefined;
  readonly #text: KernelBuffer = new KernelBuffer();
  readonly #ids: KernelBuffer = new KernelBuffer();
  readonly #fields: Map<string, KernelBuffer> = new Map();

  constructor(settings: Settings, stemmer: Stemmer | undefined, bytes: number) {
    this.#stemmer = stemmer;
    this.#walker = new ValueWalker(settings, {
      text: (field, text) => this.#addValue(this.#valuesOf(field), text, NEXT_POSITION),
      token: (field, term, position) => this.#addValue(this.#valuesOf(field), term, position),
      payload: (field, value) => this.#payloads.get(field)?.set(this.documents, value),
    });
    this.#types = new Map(settings.schema);
    this.#payloads = new Map(payloadFields(settings).map((field) => [field, new Map()]));
    this.#store = settings.store ? new StoreWriter() : undefined;
    this.#text.reserve(bytes + (bytes >> 3));
  }

  add(document: LocatedDocument): void {
    try {
      checkId(document.id);
      this.#addValue(this.#ids, document.id, NEXT_POSITION);
      this.#walker.walk(document.fields);
    } catch (error) {
      if (!(error instanceof MillraceError)) throw error;
      throw new MillraceError(error.code, `${document.origin}: ${error.message}`);
    }
    this.#store?.add(document.source ?? JSON.stringify(document.fields));
    this.documents++;
  }

  finish(name: string): SegmentFooter {
    const store = this.#store?.finish();
    const ids = this.#writeIds();
    const fields = [...this.#fields].flatMap(
      ([field, values], i) => this.#writeField(field, values, i === this.#fields.size - 1) ?? [],
    );
    const payloads = [...this.#payloads].map(([field, values]) => {
      const column = new Float64Array(this.documents).map((_, document) => values.get(document) ?? NaN);
      return [field, writePayloads(column)] as const;
    });
    return { name, documents: this.documents, ids, fields, payloads, store };
  }

  release(): void {
    for (const buffer of [this.#text, this.#ids, ...this.#fields.values()]) buffer.release();
    this.#store?.release();
    kernels.releaseInverter();
  }

  #valuesOf(field: string): KernelBuffer {
    let values = this.#fields.get(field);
    if (values === undefined) {
      checkFieldCount(this.#fields.size + 1);
      values = new KernelBuffer();
      this.#fields.set(field, values);
    }
    return values;
  }

  #addValue(values: KernelBuffer, text: string, position: number): void {
    const offset = this.#text.length;
    const length = this.#text.appendText(text);
    const at = values.reserve(VALUE_BYTES) >> 2;
    const memory = ints();
    memory[at] = this.documents;
    memory[at + 1] = offset;
    memory[at + 2] = length;
    memory[at + 3] = position;
    values.length += VALUE_BYTES;
  }

  #analyze(values: KernelBuffer, areWhole: boolean): void {
    kernels.analyzeValues(this.#text.start, values.start, values.length / VALUE_BYTES, this.documents, areWhole);
  }

  #writeLists(values: KernelBuffer, mean: number, areKeys: boolean): DictionaryLayout {
    kernels.writeLists(values.start, values.length / VALUE_BYTES, this.documents, mean, areKeys);
    return finishDictionary();
  }

  #writeIds(): IdsLayout {
    this.#analyze(this.#ids, true);
    const dictionary = this.#writeLists(this.#ids, 1, true);
    return { dictionary, ordinals: writeOrdinals(this.documents, dictionary.terms) };
  }

  #writeField(name: string, values: KernelBuffer, isLast: boolean): FieldLayout | undefined {
    const areTokens = this.#types.get(name) === "tokens";
    this.#analyze(values, areTokens);
    // Sorting needs about as much room as the text took.
    if (isLast) this.#text.release();
    const sizes = writeSizes(this.documents);
    if (sizes === undefined) return undefined;
    const words = this.#writeLists(values, meanSize(sizes), false);
    if (this.#stemmer === undefined || areTokens) return { name, ...sizes, words };
    replaceWithStems(this.#stemmer);
    return { name, ...sizes, words, stems: this.#writeLists(values, meanSize(sizes), false) };
  }
}

/** Stems each distinct word once. */
function replaceWithStems(stemmer: Stemmer): void {
  const length = kernels.spellTerms();
  const words = readText(kernels.spelledTerms(), length - 1).split("\n");
  const stems = new KernelBuffer();
  try {
    stems.appendText(`${words.map(stemmer).join("\n")}\n`);
    kernels.replaceTerms(stems.start);
  } finally {
    stems.release();
  }
}

/** Writes documents, whose texts take about `bytes`, as a new segment. `undefined` if there are none. */
export function buildSegment(
  directory: Directory,
  documents: Iterable<LocatedDocument>,
  bytes: number,
  settings: Settings,
  stemmer: Stemmer | undefined,
): SegmentEntry | undefined {
  const file = newFileName("segment");
  const builder = new SegmentBuilder(settings, stemmer, bytes);
  try {
    const size = writeFile(directory, file, () => {
      for (const document of documents) builder.add(document);
      return builder.finish(file);
    });
    if (builder.documents > 0) return { file, bytes: size, documents: builder.documents };
    directory.remove(file);
    return undefined;
  } finally {
    builder.release();
  }
}
