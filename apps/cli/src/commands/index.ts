import { type DocumentSequence, type Format, openInputs } from "@millrace/docseq";
import {
  type CommitSummary,
  type FieldType,
  type IndexWriter,
  MillraceError,
  openIndex,
  openWriter,
} from "@millrace/index";
import { ProgressLine } from "../progress.js";
import { counted, formatSeconds, oneLine, shellWord } from "../text.js";

export interface IndexOptions {
  readonly out: string;
  readonly append?: boolean;
  readonly format?: Format;
  readonly separator?: string;
  readonly encoding?: string;
  readonly language?: string;
  readonly schema?: Readonly<Record<string, FieldType>>;
  readonly threads?: number;
  readonly memory?: number;
  readonly store: boolean;
}

/** Past this many, skipped files are only counted. */
const LISTED_SKIPS = 20;
const INTERRUPTED = 130;

async function open({ out, append, language, schema, threads, memory, store }: IndexOptions): Promise<IndexWriter> {
  try {
    // Without --no-store, an index that exists keeps its own setting.
    return await openWriter(out, {
      exclusive: !append,
      language,
      schema,
      threads,
      memoryMB: memory,
      store: store && undefined,
    });
  } catch (error) {
    if (!(error instanceof MillraceError && error.code === "INDEX_EXISTS")) throw error;
    throw new MillraceError(error.code, `${error.message}; add to it with --append, or choose another --out`);
  }
}

/** `undefined` if Ctrl-C came first. */
async function build(
  writer: IndexWriter,
  sequence: DocumentSequence,
  line: ProgressLine,
): Promise<CommitSummary | undefined> {
  let isInterrupted = false;
  let isCommitting = false;
  const interrupt = (): void => {
    isInterrupted = true;
    if (isCommitting) line.log("Finishing the commit. Press Ctrl-C again to abandon it.");
    else void sequence.close();
  };
  process.once("SIGINT", interrupt);
  try {
    await writer.addAll(sequence, { onProgress: (progress) => line.update(progress) }).catch((error: unknown) => {
      if (!isInterrupted) throw error;
    });
    if (isInterrupted) return undefined;
    isCommitting = true;
    line.show("Merging and committing…");
    return await writer.commit();
  } finally {
    process.off("SIGINT", interrupt);
  }
}

/** The fields that a schema would have searched, and that no document has a word in. */
async function emptyFields({ out, schema }: IndexOptions): Promise<string[]> {
  if (schema === undefined) return [];
  const index = await openIndex(out);
  const { fields } = index;
  await index.close();
  return Object.keys(schema).filter((name) => ["text", "tokens"].includes(schema[name]) && !fields.includes(name));
}

async function warnings({ added, repeated, replaced }: CommitSummary, options: IndexOptions): Promise<string[]> {
  if (added === 0) return ["the input has no documents"];
  const found = (await emptyFields(options)).map((name) => `no document has text in the schema's field "${name}"`);
  if (repeated > 0) found.push(`${counted(repeated, "document")} gave way to a later one with the same id`);
  if (replaced > 0)
    found.push(`${counted(replaced, "document")} already in the index gave way to one with the same id`);
  return found;
}

export async function index(inputs: string[], options: IndexOptions): Promise<void> {
  const { out, format, separator, encoding } = options;
  const line = new ProgressLine();
  let skipped = 0;
  const onSkip = (path: string, reason: string): void => {
    if (++skipped <= LISTED_SKIPS) line.log(oneLine(`Skipped ${path}: ${reason}`));
  };
  // Records with no id are named after their input, and one pipe's must not replace another's.
  const stdinName = options.append ? `stdin@${new Date().toISOString()}` : undefined;
  const sequence = await openInputs(inputs, { format, separator, encoding, exclude: [out], onSkip, stdinName });
  let writer: IndexWriter | undefined;
  let summary: CommitSummary | undefined;
  try {
    writer = await open(options);
    summary = await build(writer, sequence, line);
  } finally {
    line.show("");
    await sequence.close();
    await writer?.close();
  }
  if (summary === undefined) {
    line.log("Interrupted: nothing was changed.");
    process.exitCode = INTERRUPTED;
    return;
  }
  if (skipped > LISTED_SKIPS) line.log(`Skipped ${counted(skipped - LISTED_SKIPS, "more file")}.`);
  for (const warning of await warnings(summary, options)) line.log(oneLine(`Warning: ${warning}.`));
  line.log(
    oneLine(`Indexed ${counted(summary.added - summary.repeated, "document")} in ${formatSeconds(line.seconds)}.`),
  );
  line.log(oneLine(`Next: millrace search ${shellWord(out)} WORDS, or millrace serve ${shellWord(out)}`));
}
