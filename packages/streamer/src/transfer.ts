/** A registered symbol, because the task and the worker script may each hold their own copy of this module. */
const TRANSFER: unique symbol = Symbol.for("millrace.streamer.transfer");

/** Marks a task's result, or a chunk bound for a Team, so that `buffers` move between threads uncopied. Returns it. */
export function withTransfer<T extends object>(result: T, buffers: ArrayBuffer[]): T {
  return Object.defineProperty(result, TRANSFER, { value: buffers, configurable: true });
}

/** The buffers that {@link withTransfer} named for `result`. */
export function transferOf(result: unknown): ArrayBuffer[] {
  return (result as { [TRANSFER]?: ArrayBuffer[] } | null | undefined)?.[TRANSFER] ?? [];
}
