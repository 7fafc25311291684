import { BaseConsumer } from "./consumer.js";
import { positiveInteger } from "./errors.js";
import type { Parallel, Task } from "./parallel/task.js";
import { END, type End, type Status } from "./protocol.js";

/** Options of {@link Team}. */
export interface TeamOptions<I> {
  /** Where the task runs. It stays the caller's to close. */
  readonly parallel: Parallel;
  /**
   * The most chunks in flight, from the start of their reading to the delivery of their result.
   * Default: `parallel.size`. With one more, a chunk is ready whenever a worker becomes free.
   */
  readonly readAhead?: number;
  /** The buffers of a chunk that are to be moved to the worker rather than copied. */
  readonly transfer?: (chunk: I) => ArrayBuffer[];
}

/** A failure waits for its turn as a value, so that it is never an unhandled rejection. */
type Outcome<O> = { readonly ok: true; readonly value: O | End } | { readonly ok: false; readonly error: unknown };

/** Applies a task to each chunk in parallel. Results and errors come out in input order. */
export class Team<I, O> extends BaseConsumer<I, O> {
  readonly #task: Task<I, O>;
  readonly #options: TeamOptions<I>;
  readonly #readAhead: number;
  /** The chunks in flight, oldest first. Only the newest can still be being read. */
  #slots: Promise<Outcome<O>>[] = [];
  /** Resolves once the jobs that `reset` and `close` gave up on have settled. */
  #abandoned: Promise<void> = Promise.resolve();
  #reading: boolean = false;
  /** Set when upstream has ended or failed, and while resetting or closed: nothing more is read or started. */
  #stopped: boolean = false;

  constructor(task: Task<I, O>, options: TeamOptions<I>) {
    super();
    this.#task = task;
    this.#options = options;
    this.#readAhead = positiveInteger("readAhead", options.readAhead ?? options.parallel.size);
  }

  async yield(): Promise<O | End> {
    this.#readNext();
    const slots = this.#slots;
    if (slots.length === 0) return END;
    const outcome = await slots[0];
    if (slots !== this.#slots) return END;
    slots.shift();
    // The caller of a failed job is likely to close, so its slot is not refilled before the next pull.
    if (!outcome.ok) throw outcome.error;
    this.#readNext();
    return outcome.value;
  }

  /** Waits for the jobs in flight, discards their results, and resets upstream. */
  override async reset(): Promise<void> {
    await this.#abandon();
    await super.reset();
    this.#stopped = false;
  }

  status(): Status {
    return { name: "Team", task: this.#task.name, readAhead: this.#readAhead, inFlight: this.#slots.length };
  }

  /** Closes upstream and waits for the jobs in flight, whose results are discarded. */
  override async close(): Promise<void> {
    const settled = this.#abandon();
    try {
      // Upstream goes first, because closing it is what ends a read that is waiting for a pipe.
      await super.close();
    } finally {
      await settled;
    }
  }

  #abandon(): Promise<void> {
    this.#stopped = true;
    this.#abandoned = Promise.all([this.#abandoned, ...this.#slots]).then(() => undefined);
    this.#slots = [];
    return this.#abandoned;
  }

  #readNext(): void {
    if (this.#stopped || this.#reading || this.#slots.length >= this.#readAhead) return;
    this.#reading = true;
    this.#slots.push(
      this.#process().then(
        (value): Outcome<O> => ({ ok: true, value }),
        (error: unknown): Outcome<O> => ({ ok: false, error }),
      ),
    );
  }

  async #process(): Promise<O | End> {
    const chunk = await this.#pull();
    this.#reading = false;
    if (chunk === END) this.#stopped = true;
    if (chunk === END || this.#stopped) return END;
    const { parallel, transfer } = this.#options;
    const result = parallel.run(this.#task, chunk, transfer?.(chunk));
    this.#readNext();
    return result;
  }

  async #pull(): Promise<I | End> {
    try {
      return await this.upstream.yield();
    } catch (error) {
      this.#reading = false;
      this.#stopped = true;
      throw error;
    }
  }
}
