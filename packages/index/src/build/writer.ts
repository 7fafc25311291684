import type { DocumentBatch, DocumentSequence, Progress } from "@millrace/docseq";
import { FunctionProducer, Stream, Team } from "@millrace/streamer";
import { MillraceError } from "../errors.js";
import { type Commit, filesOf, findCommit, liveDocuments } from "../segment/commit.js";
import type { Directory } from "../storage/directory.js";
import { toDirectory } from "../storage/disk-directory.js";
import { Crew, type JobInput, SMALL_BYTES, taskOf } from "./crew.js";
import { DocumentBuffer, idOf, type NewDocument } from "./document-buffer.js";
import { removeUnused, startingCommit, writeCommit } from "./folder.js";
import type { Built } from "./jobs.js";
import { type Resources, resourcesOf, type WriterOptions } from "./options.js";
import { Transaction } from "./transaction.js";

/** How far `addAll` has come. */
export interface BuildProgress {
  /** Documents indexed so far. */
  readonly documents: number;
  /** Bytes of input indexed so far, as they are stored. */
  readonly bytes: number;
  /** The size of the input, if it is known. */
  readonly total: number | undefined;
}

/** Options of `addAll`. */
export interface AddAllOptions {
  readonly onProgress?: (progress: BuildProgress) => void;
}

/** What a commit did. */
export interface CommitSummary {
  /** How many documents the index now has. */
  readonly documents: number;
  /** How many were added since the last commit. */
  readonly added: number;
  /** How many of those gave way to a later one with the same id. */
  readonly repeated: number;
  /** How many documents of earlier commits gave way to one of them. */
  readonly replaced: number;
}

/**
 * Changes an index. Nothing is seen by readers, or survives a crash, until `commit` resolves.
 * Calls take effect in the order that they are made, whether or not each is awaited.
 */
export class IndexWriter {
  readonly #directory: Directory;
  readonly #resources: Resources;
  readonly #merges: boolean;
  readonly #crew: Crew;
  readonly #unlock: () => void;
  #commit: Commit;
  #transaction: Transaction;
  readonly #buffer: DocumentBuffer;
  /** Batches from `add` that are being built, oldest first, and how many documents they hold. */
  #building: Promise<Built>[] = [];
  #buildingDocuments: number = 0;
  #lastStep: Promise<unknown> = Promise.resolve();
  #failure: unknown;
  #closing: Promise<void> | undefined;

  private constructor(directory: Directory, commit: Commit, resources: Resources, merges: boolean, unlock: () => void) {
    this.#directory = directory;
    this.#resources = resources;
    this.#merges = merges;
    this.#crew = new Crew(directory, this.#resources.threads);
    this.#unlock = unlock;
    this.#commit = commit;
    this.#transaction = new Transaction(directory, this.#crew, commit, this.#merges);
    this.#buffer = new DocumentBuffer(commit.settings);
  }

  /** @internal Use `openWriter`. */
  static async open(place: string | Directory, options: WriterOptions): Promise<IndexWriter> {
    const directory = toDirectory(place);
    const resources = resourcesOf(options);
    // A refusal must leave no trace, so this comes before the lock; and it must be sure, so it comes again after.
    startingCommit(directory, options);
    const unlock = await directory.lock();
    try {
      const commit = startingCommit(directory, options);
      removeUnused(directory, commit);
      return new IndexWriter(directory, commit, resources, options.merge ?? true, unlock);
    } catch (error) {
      unlock();
      throw error;
    }
  }

  /**
   * Adds a document, in place of any with the same id. Resolves when there is room for another.
   * A document that is refused leaves the writer as it was.
   */
  async add(document: NewDocument): Promise<void> {
    const line = this.#buffer.encode(document);
    return this.#step(() => this.#add(line));
  }

  /** Adds many documents. Those of a sequence are parsed on the worker threads, where the sequence allows. */
  addAll(
    documents: DocumentSequence | Iterable<NewDocument> | AsyncIterable<NewDocument>,
    { onProgress }: AddAllOptions = {},
  ): Promise<void> {
    return this.#step(() => {
      if (
        typeof documents !== "object" ||
        !(Symbol.iterator in Object(documents) || Symbol.asyncIterator in Object(documents))
      ) {
        throw new MillraceError("INVALID_ARGUMENT", "addAll takes an iterable of documents, or a DocumentSequence");
      }
      return this.#orFail(() =>
        "progress" in documents ? this.#addSequence(documents, onProgress) : this.#addEach(documents, onProgress),
      );
    });
  }

  /** Deletes the document with an id, if there is one. */
  delete(id: string | number | bigint): Promise<void> {
    return this.#step(() => this.#transaction.delete(idOf(id), this.#buildingDocuments + this.#buffer.documents));
  }

  /** Makes every change so far visible and durable, all at once. */
  commit(): Promise<CommitSummary> {
    return this.#step(() => this.#orFail(() => this.#commitChanges()));
  }

  /** Releases the index. Changes since the last commit are discarded. */
  close(): Promise<void> {
    this.#closing ??= this.#lastStep.then(async () => {
      await this.#crew.close();
      await Promise.allSettled(this.#building);
      try {
        // A failed commit may have replaced the commit file all the same, so that file says what is in use.
        removeUnused(this.#directory, findCommit(this.#directory));
      } finally {
        this.#unlock();
      }
    });
    return this.#closing;
  }

  #step<T>(action: () => T | Promise<T>): Promise<T> {
    if (this.#closing) return Promise.reject(new MillraceError("CLOSED", "the writer is closed"));
    const step = this.#lastStep.then(() => {
      if (this.#failure === undefined) return action();
      const message = `the writer stopped at an earlier error, and must be closed: ${(this.#failure as Error).message}`;
      throw new MillraceError("CLOSED", message, { cause: this.#failure });
    });
    this.#lastStep = step.catch(() => {});
    return step;
  }

  /** After a failure part of the way through, a commit would hold some documents and not others. */
  async #orFail<T>(action: () => Promise<T>): Promise<T> {
    try {
      return await action();
    } catch (error) {
      this.#failure = error;
      throw error;
    }
  }

  #add(line: string): Promise<void> | undefined {
    this.#buffer.add(line);
    if (this.#buffer.bytes < this.#resources.batchBytes / 2) return undefined;
    return this.#orFail(() => this.#flush(this.#crew.size));
  }

  /** Starts building what `add` has gathered, and waits until at most `pending` batches are being built. */
  async #flush(pending: number): Promise<void> {
    if (this.#buffer.documents > 0) {
      if (this.#buffer.bytes > SMALL_BYTES) this.#crew.hire();
      this.#buildingDocuments += this.#buffer.documents;
      const job = { settings: this.#commit.settings, batch: this.#buffer.take() };
      const built = this.#crew.run(taskOf("build"), job, transferOf(job));
      // Its failure is raised when its turn comes.
      built.catch(() => {});
      this.#building.push(built);
    }
    while (this.#building.length > pending) {
      const { segment } = await (this.#building.shift() as Promise<Built>);
      this.#buildingDocuments -= segment?.documents ?? 0;
      await this.#transaction.add(segment);
    }
  }

  async #addEach(
    source: Iterable<NewDocument> | AsyncIterable<NewDocument>,
    onProgress: AddAllOptions["onProgress"],
    progress: Progress = { bytes: 0, total: undefined },
  ): Promise<void> {
    let documents = 0;
    for await (const document of source) {
      await this.#add(this.#buffer.encode(document));
      onProgress?.({ documents: ++documents, ...progress });
    }
  }

  async #addSequence(sequence: DocumentSequence, onProgress: AddAllOptions["onProgress"]): Promise<void> {
    if (sequence.batches === undefined) return this.#addEach(flatten(sequence), onProgress, sequence.progress);
    const { total } = sequence.progress;
    let documents = 0;
    await this.#flush(0);
    if (total !== undefined && total > SMALL_BYTES) this.#crew.hire();
    const spare: Uint8Array[] = [];
    const size = this.#resources.batchBytes;
    const jobs = this.#jobsOf(sequence.batches(size, (bytes) => spare.pop() ?? new Uint8Array(bytes)));
    const team = new Team(taskOf("build"), {
      parallel: this.#crew,
      readAhead: this.#crew.size + 1,
      transfer: transferOf,
    });
    for await (const { segment, progress, notices, buffer } of new Stream(new FunctionProducer(jobs), team)) {
      sequence.settle?.(notices);
      if (buffer.byteLength === size) spare.push(new Uint8Array(buffer));
      await this.#transaction.add(segment);
      documents += segment?.documents ?? 0;
      onProgress?.({ documents, bytes: progress, total });
    }
  }

  async *#jobsOf(batches: AsyncIterable<DocumentBatch>): AsyncGenerator<JobInput<"build">> {
    for await (const batch of batches) {
      if (batch.bytes.length > SMALL_BYTES) this.#crew.hire();
      yield { settings: this.#commit.settings, batch };
    }
  }

  async #commitChanges(): Promise<CommitSummary> {
    await this.#flush(0);
    const { added, isEmpty } = this.#transaction;
    let counts = { repeated: 0, replaced: 0 };
    if (!isEmpty || this.#commit.generation === 0) {
      const { segments, ...resolved } = await this.#transaction.prepare();
      const commit = { ...this.#commit, generation: this.#commit.generation + 1, segments };
      const synced = new Set(filesOf(this.#commit.segments));
      const fresh = filesOf(commit.segments).filter((file) => !synced.has(file));
      await writeCommit(this.#directory, commit, fresh);
      counts = resolved;
      this.#commit = commit;
      this.#transaction = new Transaction(this.#directory, this.#crew, commit, this.#merges);
      removeUnused(this.#directory, commit);
    }
    return { documents: this.#commit.segments.reduce((sum, entry) => sum + liveDocuments(entry), 0), added, ...counts };
  }
}

async function* flatten(sequence: DocumentSequence): AsyncGenerator<NewDocument> {
  for await (const { id, fields } of sequence) yield { ...fields, id };
}

function transferOf({ batch }: JobInput<"build">): ArrayBuffer[] {
  return [batch.bytes.buffer as ArrayBuffer];
}
