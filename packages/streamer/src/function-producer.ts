import { StreamerError } from "./errors.js";
import { END, type End, type Producer, type Status } from "./protocol.js";

/** Chunks from any iterable, Node and Web streams included. */
export type Chunks<T> = AsyncIterable<T> | Iterable<T>;

/** Feeds a stream from an iterable. Give a function that makes the iterable, and the producer can be reset. */
export class FunctionProducer<T> implements Producer<T> {
  readonly #make: (() => Chunks<T>) | undefined;
  #chunks: Chunks<T> | undefined;
  #iterator: AsyncIterator<T> | Iterator<T> | undefined;
  #ended: boolean = false;
  #yielded: number = 0;

  constructor(source: Chunks<T> | (() => Chunks<T>)) {
    if (typeof source === "function") this.#make = source;
    else this.#chunks = source;
  }

  async yield(): Promise<T | End> {
    if (this.#ended) return END;
    this.#chunks ??= this.#make?.() ?? [];
    this.#iterator ??= iterate(this.#chunks);
    const next = await this.#iterator.next();
    if (next.done) {
      this.#ended = true;
      return END;
    }
    this.#yielded++;
    return next.value;
  }

  async reset(): Promise<void> {
    if (this.#make === undefined) {
      throw new StreamerError("NOT_RESETTABLE", "an iterable cannot be rewound: give a function that makes it");
    }
    await this.close();
    this.#ended = false;
    this.#yielded = 0;
  }

  status(): Status {
    return { name: "FunctionProducer", chunks: this.#yielded };
  }

  async close(): Promise<void> {
    const chunks = this.#chunks;
    const iterator = this.#iterator;
    this.#chunks = undefined;
    this.#iterator = undefined;
    this.#ended = true;
    // An iterator's `return` waits behind a pending `next`, which a silent pipe never answers unless it is destroyed.
    if (chunks !== undefined && isDestroyable(chunks)) chunks.destroy();
    await iterator?.return?.();
  }
}

function iterate<T>(chunks: Chunks<T>): AsyncIterator<T> | Iterator<T> {
  const { [Symbol.asyncIterator]: makeAsync } = chunks as Partial<AsyncIterable<T>>;
  return makeAsync?.call(chunks) ?? (chunks as Iterable<T>)[Symbol.iterator]();
}

function isDestroyable(chunks: object): chunks is { destroy(): void } {
  return typeof (chunks as { destroy?: unknown }).destroy === "function";
}
