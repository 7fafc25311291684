import { countOrAll, invalidArgument, wholeNumber } from "../arguments.js";
import { END, type End, type Status } from "../protocol.js";
import { BaseConsumer } from "../stream/base-consumer.js";
import { RecordQueue } from "../stream/record-queue.js";
import { seededRandom } from "./random.js";

/** Options of {@link Downsample}. */
export interface DownsampleOptions {
  /** The chance that a record is kept. Default: 0.1. */
  readonly probability?: number;
  /** Records in each chunk but the last. It does not cap the sample. Default: 1,000,000. */
  readonly sampledSize?: number;
  /** A whole number that fixes the sample, however the input is chunked. A reset draws on, for a new sample. */
  readonly seed?: number;
}

/** Keeps each record by an independent draw, in the order they came. */
export class Downsample<T> extends BaseConsumer<readonly T[], T[]> {
  readonly #probability: number;
  readonly #sampledSize: number;
  readonly #random: () => number;
  #queue: RecordQueue<T> = new RecordQueue(() => this.#sample());

  constructor({ probability = 0.1, sampledSize = 1_000_000, seed }: DownsampleOptions = {}) {
    super();
    if (typeof probability !== "number" || !(probability >= 0 && probability <= 1)) {
      throw invalidArgument(`probability must be from 0 to 1, not ${probability}`);
    }
    this.#probability = probability;
    this.#sampledSize = countOrAll("sampledSize", sampledSize);
    this.#random = seed === undefined ? Math.random : seededRandom(wholeNumber("seed", seed));
  }

  async yield(): Promise<T[] | End> {
    const records = await this.#queue.take(this.#sampledSize);
    return records.length === 0 ? END : records;
  }

  override async reset(): Promise<void> {
    await super.reset();
    this.#queue = new RecordQueue(() => this.#sample());
  }

  status(): Status {
    const { received, queued } = this.#queue;
    return this.report("Downsample", { probability: this.#probability, kept: received, queued });
  }

  override close(): Promise<void> {
    this.#queue.close();
    return super.close();
  }

  async #sample(): Promise<T[] | End> {
    const records = await this.upstream.yield();
    return records === END ? END : records.filter(() => this.#random() < this.#probability).map(detach);
  }
}

/** Bytes and strings are often views of a whole block, so a sample of them would keep all the input in memory. */
function detach<T>(record: T): T {
  if (record instanceof Uint8Array) return Uint8Array.prototype.slice.call(record) as T;
  return typeof record === "string" ? structuredClone(record) : record;
}
