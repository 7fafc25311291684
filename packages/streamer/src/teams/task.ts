import { pathToFileURL } from "node:url";
import { StreamerError } from "../errors.js";

/** Names a function `(input: I) => O | Promise<O>` that an ES module exports. A name can cross threads; code cannot. */
export interface Task<I, O> {
  /** The module's URL, or its path. */
  readonly module: URL | string;
  /** The name of the export. */
  readonly name: string;
  /** Never set. It ties `I` and `O` to the task for the compiler. */
  readonly signature?: (input: I) => O;
}

/**
 * Where tasks run. Jobs start in the order they were given, at most `size` at once.
 * A task is only a name and its input only data, so an implementation may run them on other machines.
 */
export interface Parallel {
  /** How many jobs it takes at once. */
  readonly size: number;
  /**
   * Runs one job. The buffers in `transfer` are moved rather than copied, so the caller must not use them again.
   * Once `signal` aborts, the job is not started, and is stopped if it can be. It settles only when it is not running,
   * unless it is on another machine, where it is left to finish.
   */
  run<I, O>(task: Task<I, O>, input: I, transfer?: ArrayBuffer[], signal?: AbortSignal): Promise<O>;
  /** Rejects the jobs that can be abandoned, and resolves once nothing is running on this machine. */
  close(): Promise<void>;
}

/** Whether `value` names a task. */
export function isTask(value: unknown): value is Task<never, unknown> {
  const { module, name } = Object(value) as Partial<Task<never, unknown>>;
  return typeof name === "string" && (typeof module === "string" || module instanceof URL);
}

/** A scheme has two letters or more, which tells it from a Windows drive. */
const URL_SCHEME: RegExp = /^[a-z][a-z\d+.-]+:/i;

/** A task's module as a URL, which means the same in every thread. */
export function moduleUrl(module: URL | string): string {
  if (typeof module !== "string") return module.href;
  return URL_SCHEME.test(module) ? module : pathToFileURL(module).href;
}

/** Loads a task's module in this thread and calls its function. */
export async function callTask(url: string, name: string, input: unknown): Promise<unknown> {
  const exported: Record<string, unknown> = await import(url).catch((cause: NodeJS.ErrnoException) => {
    if (cause?.code !== "ERR_MODULE_NOT_FOUND") throw cause;
    throw new StreamerError("TASK_NOT_FOUND", `${url} cannot be loaded: ${cause.message}`, { cause });
  });
  const task = exported[name];
  if (typeof task !== "function") throw new StreamerError("TASK_NOT_FOUND", `${url} exports no function "${name}"`);
  return task(input);
}

/** The error for a job that `close` abandoned or that came after it. */
export function closedError(): StreamerError {
  return new StreamerError("CLOSED", "the job was not finished, because its workers were closed");
}
