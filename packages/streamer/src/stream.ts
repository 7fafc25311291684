import { StreamerError } from "./errors.js";
import { type Consumer, END, type End, type Producer, type Status } from "./protocol.js";

/** A stream's status holds that of each stage, the producer first. */
export interface StreamStatus extends Status {
  readonly stages: readonly Status[];
}

/** A producer and the consumers that follow it. A loop over it closes it at the end, on `break` and on an error. */
export interface Stream<T> extends Producer<T>, AsyncIterable<T> {
  status(): StreamStatus;
}

/** Each stage must accept what the one before it yields. A stream is a producer, so longer chains nest. */
export interface StreamConstructor {
  new <A>(producer: Producer<A>): Stream<A>;
  new <A, B>(producer: Producer<A>, first: Consumer<A, B>): Stream<B>;
  new <A, B, C>(producer: Producer<A>, first: Consumer<A, B>, second: Consumer<B, C>): Stream<C>;
  new <A, B, C, D>(
    producer: Producer<A>,
    first: Consumer<A, B>,
    second: Consumer<B, C>,
    third: Consumer<C, D>,
  ): Stream<D>;
  new <A, B, C, D, E>(
    producer: Producer<A>,
    first: Consumer<A, B>,
    second: Consumer<B, C>,
    third: Consumer<C, D>,
    fourth: Consumer<D, E>,
  ): Stream<E>;
}

/** Two streams that pulled from one stage would each see only some of its chunks. */
const stagesInUse: WeakSet<Producer<unknown>> = new WeakSet();

class Chain implements Stream<unknown> {
  readonly #stages: readonly Producer<unknown>[];
  readonly #last: Producer<unknown>;

  constructor(producer: Producer<unknown>, ...consumers: Consumer<unknown, unknown>[]) {
    this.#stages = [producer, ...consumers];
    for (const [index, stage] of this.#stages.entries()) {
      if (stagesInUse.has(stage) || this.#stages.indexOf(stage) < index) {
        throw new StreamerError("STAGE_IN_USE", `this ${stage.status().name} is already part of a stream`);
      }
    }
    for (const stage of this.#stages) stagesInUse.add(stage);
    this.#last = producer;
    for (const consumer of consumers) {
      consumer.connect(this.#last);
      this.#last = consumer;
    }
  }

  yield(): Promise<unknown | End> {
    return this.#last.yield();
  }

  reset(): Promise<void> {
    return this.#last.reset();
  }

  status(): StreamStatus {
    return { name: "Stream", stages: this.#stages.map((stage) => stage.status()) };
  }

  close(): Promise<void> {
    return this.#last.close();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<unknown> {
    try {
      for (let chunk = await this.yield(); chunk !== END; chunk = await this.yield()) yield chunk;
    } finally {
      await this.close();
    }
  }
}

/** `new Stream(producer, ...consumers)`. A class could not type each stage by the one before it. */
export const Stream: StreamConstructor = Chain as StreamConstructor;
