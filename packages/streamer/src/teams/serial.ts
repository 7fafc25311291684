import { callTask, closedError, moduleUrl, type Parallel, type Task } from "./task.js";

/** Runs jobs one after another in this thread. Nothing is cloned or transferred. */
export function serial(): Parallel {
  let idle: Promise<unknown> = Promise.resolve();
  let closed = false;
  return {
    size: 1,
    run<I, O>(task: Task<I, O>, input: I, _transfer?: ArrayBuffer[], signal?: AbortSignal): Promise<O> {
      const result = idle.then(() => {
        if (closed) throw closedError();
        signal?.throwIfAborted();
        return callTask(moduleUrl(task.module), task.name, input) as Promise<O>;
      });
      const forget = (): void => {};
      idle = result.then(forget, forget);
      return result;
    },
    async close(): Promise<void> {
      closed = true;
      await idle;
    },
  };
}
