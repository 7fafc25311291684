import type { DocumentBatch, DocumentSequence, Progress } from "@millrace/docseq";
import { FunctionProducer, type Parallel, Stream, Team } from "@millrace/streamer";
import { MillraceError } from "../errors.js";
import { liveDocuments } from "../segment/commit.js";
import type { Directory } from "../storage/directory.js";
import { type DiskDirectory, toDirectory } from "../storage/disk-directory.js";
import { Backlog } from "./backlog.js";
import { Crew, isPlainFolder, type JobInput, SMALL_BYTES, taskOf } from "./crew.js";
import { DocumentBuffer, idOf, type NewDocument } from "./document-buffer.js";
import { Folder } from "./folder.js";
import type { Built } from "./jobs.js";
import { Merger } from "./merger.js";
import { type Resources, resourcesOf, type WriterOptions } from "./options.js";
import { RemoteCrew } from "./remote/remote-crew.js";
import { WorkFolder } from "./remote/work-folder.js";
import { Transaction } from "./transaction.js";
import { checkId } from "./values.js";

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
  /** How many of the ids given to `delete` a document had. */
  readonly deleted: number;
  /** The ids given to `delete` that no document had. */
  readonly missing: readonly string[];
  /** Present if a merge in the background has failed since the last commit. It lost nothing, and is tried again later. */
  readonly mergeFailure?: Error;
}

/** Options of `close`. */
export interface CloseOptions {
  /** Whether to give up merges, `merge()` included, rather than wait for them. Default: false. */
  readonly abandonMerges?: boolean;
}

/** Calls to `add` and `delete` with no other between them. They share a step, so that waiting costs them no memory. */
interface Changes {
  /** How many of them are in the backlog. */
  waiting: number;
  readonly done: Promise<void>;
}

/**
 * Changes an index. Nothing is seen by readers, or survives a crash, until `commit` resolves.
 * Calls take effect in the order that they are made, whether or not each is awaited.
 */
export class IndexWriter {
  readonly #folder: Folder;
  readonly #resources: Resources;
  readonly #merges: boolean;
  readonly #crew: Crew;
  /** Where batches and their merges go instead, if they are built on other machines. */
  readonly #remote: RemoteCrew | undefined;
  readonly #merger: Merger;
  /** Changes whose turn has not come, as JSON: an object is a document to add, and a string an id to delete. */
  readonly #backlog: Backlog;
  #transaction: Transaction;
  #buffer: DocumentBuffer;
  /** Batches from `add` that are being built, oldest first, and how many documents they hold. */
  #building: Promise<Built>[] = [];
  #buildingDocuments: number = 0;
  #lastStep: Promise<unknown> = Promise.resolve();
  /** Set while the last step is one of changes, and has not begun. */
  #changes: Changes | undefined;
  #failure: { readonly error: unknown } | undefined;
  #closing: Promise<void> | undefined;

  private constructor(folder: Folder, resources: Resources, merges: boolean, parallel: Parallel | undefined) {
    this.#folder = folder;
    this.#resources = resources;
    this.#merges = merges;
    this.#crew = new Crew(folder.directory, resources.threads);
    this.#remote = parallel && new RemoteCrew(folder, folder.directory as DiskDirectory, parallel);
    this.#merger = new Merger(folder, this.#crew);
    this.#backlog = new Backlog(folder.directory, resources.batchBytes / 4);
    this.#transaction = this.#newTransaction();
    this.#buffer = new DocumentBuffer(folder.settings);
  }

  /** @internal Use `openWriter`. */
  static async open(place: string | Directory, options: WriterOptions): Promise<IndexWriter> {
    const directory = toDirectory(place);
    const resources = resourcesOf(options);
    const { merge = true, parallel } = options;
    if (parallel !== undefined && !(typeof parallel?.run === "function" && isPlainFolder(directory))) {
      throw new MillraceError(
        "INVALID_ARGUMENT",
        "parallel must be what machines(url) resolves to, and the index a folder",
      );
    }
    return new IndexWriter(await Folder.open(directory, options), resources, merge, parallel);
  }

  /**
   * Adds a document, in place of any with the same id. Resolves when there is room for another; those that are added
   * sooner wait on disk. A document that is refused leaves the writer as it was.
   */
  add(document: NewDocument): Promise<void> {
    return this.#change(() => this.#buffer.encode(document));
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
    return this.#change(() => {
      const text = idOf(id);
      checkId(text);
      return JSON.stringify(text);
    });
  }

  /** Makes every change so far visible and durable, all at once. */
  commit(): Promise<CommitSummary> {
    return this.#step(() => this.#orFail(() => this.#commitChanges(this.#merges)));
  }

  /**
   * Discards every change since the last commit. The writer can then be used again, even after a failure, unless that
   * came in the very last step of a commit.
   */
  rollback(): Promise<void> {
    return this.#enqueue(async () => {
      this.#checkCertain();
      const isTidy = this.#failure === undefined && this.#remote === undefined && (await this.#discardKnown());
      if (!isTidy) {
        // Jobs that failed or were cut off left files whose names are not known.
        await this.#merger.stop();
        await this.#remote?.close();
        await this.#crew.close();
        this.#folder.sweep();
      }
      this.#building = [];
      this.#buildingDocuments = 0;
      this.#buffer = new DocumentBuffer(this.#folder.settings);
      this.#transaction = this.#newTransaction();
      this.#failure = undefined;
    });
  }

  /** Commits, and then rewrites the index as few segments as can be, without its deleted documents. */
  merge(): Promise<CommitSummary> {
    return this.#step(async () => {
      const summary = await this.#orFail(() => this.#commitChanges(false));
      await this.#merger.compact();
      return summary;
    });
  }

  /**
   * Discards the changes since the last commit, waits for the merges that are due, and releases the index.
   * If a merge has failed and no commit has said so, it does all that and then rejects.
   */
  close({ abandonMerges = false }: CloseOptions = {}): Promise<void> {
    if (abandonMerges) this.#merger.abandon();
    this.#closing ??= this.#enqueue(async () => {
      if (this.#failure !== undefined) this.#merger.abandon();
      await this.#remote?.close();
      await this.#merger.finish();
      await this.#crew.close();
      await this.#folder.close();
      const failure = this.#merger.takeFailure();
      if (failure !== undefined) throw failure;
    });
    return this.#closing;
  }

  #newTransaction(): Transaction {
    return new Transaction(this.#folder, this.#crew, this.#remote, this.#merges);
  }

  /** Who builds batches. */
  get #builders(): Parallel {
    return this.#remote ?? this.#crew;
  }

  #enqueue<T>(action: () => T | Promise<T>): Promise<T> {
    if (this.#closing) return Promise.reject(closed());
    const step = this.#lastStep.then(action);
    this.#lastStep = step.catch(() => {});
    this.#changes = undefined;
    return step;
  }

  #step<T>(action: () => T | Promise<T>): Promise<T> {
    return this.#enqueue(() => {
      this.#checkUsable();
      return action();
    });
  }

  #checkCertain(): void {
    const cause = this.#folder.doubt;
    if (cause === undefined) return;
    const message = `the writer must be closed, since a commit failed at its last step: ${cause.message}`;
    throw new MillraceError("CLOSED", message, { cause });
  }

  #checkUsable(): void {
    this.#checkCertain();
    if (this.#failure === undefined) return;
    const cause = this.#failure.error;
    const message = `the writer must be rolled back or closed, after this error: ${(cause as Error)?.message ?? cause}`;
    throw new MillraceError("CLOSED", message, { cause });
  }

  #change(encode: () => string): Promise<void> {
    try {
      if (this.#closing) throw closed();
      this.#backlog.push(encode());
    } catch (error) {
      return Promise.reject(error);
    }
    if (this.#changes === undefined) {
      const changes: Changes = { waiting: 0, done: this.#enqueue(() => this.#apply(changes)) };
      this.#changes = changes;
    }
    this.#changes.waiting++;
    return this.#changes.done;
  }

  async #apply(changes: Changes): Promise<void> {
    if (this.#changes === changes) this.#changes = undefined;
    try {
      this.#checkUsable();
      while (changes.waiting > 0) {
        changes.waiting--;
        const line = this.#backlog.shift();
        if (line.startsWith('"')) {
          this.#transaction.delete(JSON.parse(line), this.#buildingDocuments + this.#buffer.documents);
        } else if (this.#gather(line)) {
          await this.#flush(this.#builders.size);
        }
      }
    } catch (error) {
      this.#failure ??= { error };
      this.#backlog.skip(changes.waiting);
      throw error;
    }
  }

  /** Removes the transaction's files with no harm to running merges. False if a batch turns out to have failed. */
  async #discardKnown(): Promise<boolean> {
    const batches = await Promise.all(this.#building).catch(() => undefined);
    this.#transaction.discard();
    this.#folder.discard(batches?.flatMap(({ segment }) => segment?.file ?? []) ?? []);
    return batches !== undefined;
  }

  /** After a failure part of the way through, a commit would hold some documents and not others. */
  async #orFail<T>(action: () => Promise<T>): Promise<T> {
    try {
      return await action();
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }

  /** Returns whether a batch is ready. */
  #gather(line: string): boolean {
    this.#buffer.add(line);
    return this.#buffer.bytes >= this.#resources.batchBytes / 2;
  }

  /** Starts building what `add` has gathered, and waits until at most `pending` batches are being built. */
  async #flush(pending: number): Promise<void> {
    if (this.#buffer.documents > 0) {
      await this.#folder.beforeBuilding();
      this.#buildingDocuments += this.#buffer.documents;
      const job = { settings: this.#folder.settings, batch: this.#buffer.take() };
      const bytes = job.batch.bytes.length;
      const remote = bytes > SMALL_BYTES ? this.#remote : undefined;
      const built = remote?.build(job) ?? this.#crew.runJob("build", job, bytes, { transfer: transferOf(job) });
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
      if (this.#gather(this.#buffer.encode(document))) await this.#flush(this.#builders.size);
      onProgress?.({ documents: ++documents, ...progress });
    }
  }

  async #addSequence(sequence: DocumentSequence, onProgress: AddAllOptions["onProgress"]): Promise<void> {
    if (sequence.batches === undefined) return this.#addEach(flatten(sequence), onProgress, sequence.progress);
    const { total } = sequence.progress;
    let documents = 0;
    await this.#flush(0);
    if (total !== undefined) this.#hireFor(total);
    const spare: Uint8Array[] = [];
    const size = this.#resources.batchBytes;
    const allocate = (bytes: number): Uint8Array =>
      this.#remote?.allocate(bytes) ?? spare.pop() ?? new Uint8Array(bytes);
    const jobs = this.#jobsOf(sequence.batches(size, allocate));
    const team = new Team(taskOf("build"), {
      parallel: this.#builders,
      readAhead: this.#builders.size + 1,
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

  #hireFor(bytes: number): void {
    if (bytes > SMALL_BYTES && this.#remote === undefined) this.#crew.hire();
  }

  async *#jobsOf(batches: AsyncIterable<DocumentBatch>): AsyncGenerator<JobInput<"build">> {
    for await (const batch of batches) {
      this.#hireFor(batch.bytes.length);
      await this.#folder.beforeBuilding();
      yield { settings: this.#folder.settings, batch };
    }
  }

  async #commitChanges(startsMerges: boolean): Promise<CommitSummary> {
    await this.#flush(0);
    const folder = this.#folder;
    const transaction = this.#transaction;
    let outcome: Omit<CommitSummary, "documents" | "added"> = { repeated: 0, replaced: 0, deleted: 0, missing: [] };
    if (!transaction.isEmpty || folder.isBehind) {
      outcome = await folder.exclusively(async () => {
        const { segments, ...resolved } = await transaction.prepare();
        const isChanged = transaction.added > 0 || resolved.deleted > 0 || folder.isBehind;
        if (isChanged) await folder.publish(segments, folder.settings);
        return resolved;
      });
    }
    this.#transaction = this.#newTransaction();
    await this.#remote?.close();
    // Any writer's commit ends the chance to resume a build on other machines.
    if (isPlainFolder(folder.directory)) new WorkFolder(folder.directory).remove();
    if (this.#merger.isIdle) folder.sweep();
    else transaction.discard();
    if (startsMerges) this.#merger.afterCommit();
    const documents = folder.segments.reduce((sum, entry) => sum + liveDocuments(entry), 0);
    const mergeFailure = this.#merger.takeFailure();
    return { documents, added: transaction.added, ...outcome, ...(mergeFailure && { mergeFailure }) };
  }
}

function closed(): MillraceError {
  return new MillraceError("CLOSED", "the writer is closed");
}

async function* flatten(sequence: DocumentSequence): AsyncGenerator<NewDocument> {
  for await (const { id, fields } of sequence) yield { ...fields, id };
}

function transferOf({ batch }: JobInput<"build">): ArrayBuffer[] {
  return [batch.bytes.buffer as ArrayBuffer];
}
