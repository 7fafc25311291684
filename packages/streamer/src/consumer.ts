import { StreamerError } from "./errors.js";
import type { Consumer, End, Producer, Status } from "./protocol.js";

/** What every consumer does alike: it holds its upstream, and passes `reset` and `close` on to it. */
export abstract class BaseConsumer<I, O> implements Consumer<I, O> {
  #upstream: Producer<I> | undefined;

  readonly connect = (upstream: Producer<I>): void => {
    this.#upstream = upstream;
  };

  protected get upstream(): Producer<I> {
    if (this.#upstream === undefined) {
      throw new StreamerError("NOT_CONNECTED", `${this.status().name} has no producer: put it after one in a Stream`);
    }
    return this.#upstream;
  }

  abstract yield(): Promise<O | End>;

  abstract status(): Status;

  async reset(): Promise<void> {
    await this.upstream.reset();
  }

  async close(): Promise<void> {
    await this.#upstream?.close();
  }
}
