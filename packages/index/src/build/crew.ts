import { type Parallel, type Task, type Threads, threads } from "@millrace/streamer";
import { type ErrorCode, MillraceError } from "../errors.js";
import { JOBS_URL } from "../jobs-url.js";
import type { Directory } from "../storage/directory.js";
import { DiskDirectory } from "../storage/disk-directory.js";

type Jobs = typeof import("./jobs.js");
export type JobInput<Name extends keyof Jobs> = Omit<Parameters<Jobs[Name]>[0], "directory">;
export type JobOutput<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

/** Less work than this is done sooner than a thread starts. */
export const SMALL_BYTES = 1 << 19;

/** Parsed documents die young. A small nursery keeps them in the processor's cache, and memory low. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 4 };

export function taskOf<Name extends keyof Jobs>(name: Name): Task<JobInput<Name>, JobOutput<Name>> {
  return { module: JOBS_URL, name };
}

/** Runs one directory's jobs: on worker threads once `hire` has been called, and until then on this one. */
export class Crew implements Parallel {
  readonly size: number;
  readonly #directory: Directory;
  #threads: Threads | undefined;

  constructor(directory: Directory, size: number) {
    this.#directory = directory;
    this.size = size;
  }

  /** Starts the threads, if the directory is one that they can reach. */
  hire(): void {
    if (Object.getPrototypeOf(this.#directory) !== DiskDirectory.prototype) return;
    this.#threads ??= threads(this.size, { resourceLimits: RESOURCE_LIMITS }).start();
  }

  async run<I, O>(task: Task<I, O>, input: I, transfer?: ArrayBuffer[]): Promise<O> {
    if (this.#threads === undefined) {
      const jobs = (await import("./jobs.js")) as unknown as Record<string, (input: I) => O>;
      return jobs[task.name]({ ...input, directory: this.#directory });
    }
    try {
      return await this.#threads.run(task, { ...input, directory: (this.#directory as DiskDirectory).path }, transfer);
    } catch (error) {
      // An error loses its class on the way from another thread.
      const { name, code, message } = error as Error & { code: ErrorCode };
      throw name === "MillraceError" ? new MillraceError(code, message, { cause: error }) : error;
    }
  }

  async close(): Promise<void> {
    await this.#threads?.close();
    this.#threads = undefined;
  }
}
