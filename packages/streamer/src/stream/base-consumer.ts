import { StreamerError } from "../errors.js";
import type { Consumer, Producer, Status } from "../protocol.js";
import { BaseProducer } from "./base-producer.js";

/** What every consumer does alike: it holds its upstream, and passes `reset` and `close` on to it. */
export abstract class BaseConsumer<I, O> extends BaseProducer<O> implements Consumer<I, O> {
  #upstream: Producer<I> | undefined;

  /** Called once, by the stream, with the stage before this one. */
  readonly connect = (upstream: Producer<I>): void => {
    this.#upstream = upstream;
  };

  /** The stage to pull from. Throws if this one is in no stream. */
  protected get upstream(): Producer<I> {
    if (this.#upstream === undefined) {
      throw new StreamerError("NOT_CONNECTED", `${this.status().name} has no producer: put it after one in a Stream`);
    }
    return this.#upstream;
  }

  /** Goes back to the start, together with every stage upstream. */
  async reset(): Promise<void> {
    await this.upstream.reset();
  }

  /** Releases this stage and every stage upstream. */
  async close(): Promise<void> {
    await this.#upstream?.close();
  }

  /** Adds `inputs`: the names of the stages from this one back to the producer. */
  protected override report<D extends object>(name: string, details: D): Status & D {
    const upstream = this.#upstream?.status();
    const before = upstream === undefined ? [] : Array.isArray(upstream.inputs) ? upstream.inputs : [upstream.name];
    return super.report(name, { inputs: [name, ...before], ...details });
  }
}
