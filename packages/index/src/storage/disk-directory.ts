import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { MillraceError } from "../errors.js";
import { type Directory, isUrl, type ReadableFile, type WritableFile } from "./directory.js";
import { type Claim, isClaim, lockFolder } from "./disk-lock.js";

/** Where a build keeps the work of other machines. Like a writer's claim, it is not among the directory's files. */
export const WORK_FOLDER = "millrace.work";

/** A folder of the file system. */
export class DiskDirectory implements Directory {
  readonly name: string;
  /** Absolute, so that a change of working folder does not move it. */
  readonly path: string;
  #claim: Claim | undefined;

  constructor(path: string) {
    if (path === "") throw new MillraceError("INVALID_ARGUMENT", "the path of an index cannot be empty");
    this.name = path;
    this.path = resolve(path);
  }

  list(): string[] | undefined {
    return this.#unlessMissing("read", "", (path) =>
      fs.readdirSync(path).filter((file) => !isClaim(file) && file !== WORK_FOLDER),
    );
  }

  open(file: string): ReadableFile | undefined {
    const descriptor = this.#unlessMissing("read", file, (path) => fs.openSync(path, "r"));
    if (descriptor === undefined) return undefined;
    return {
      size: fs.fstatSync(descriptor).size,
      read: (target: Uint8Array, position: number): number => {
        try {
          return readFully(descriptor, target, position);
        } catch (error) {
          throw this.#failure("read", file, error);
        }
      },
      close: (): void => fs.closeSync(descriptor),
    };
  }

  create(file: string): WritableFile {
    const descriptor = this.#attempt("write", file, (path) => fs.openSync(path, "wx"));
    return {
      write: (bytes: Uint8Array): void => this.#attempt("write", file, () => fs.writeFileSync(descriptor, bytes)),
      close: (): void => this.#attempt("write", file, () => fs.closeSync(descriptor)),
    };
  }

  rename(from: string, to: string): void {
    this.#claim?.check();
    this.#attempt("write", to, (path) => fs.renameSync(join(this.path, from), path));
  }

  remove(file: string): void {
    this.#claim?.check();
    this.#unlessMissing("remove", file, (path) => fs.unlinkSync(path));
  }

  async sync(files: readonly string[]): Promise<void> {
    // Windows syncs only files that are open for writing, and cannot open a folder.
    for (const file of files) await this.#sync(file, "r+");
    if (process.platform !== "win32") await this.#sync("", "r");
  }

  async lock(): Promise<() => void> {
    const first = this.#attempt("create", "", (path) => fs.mkdirSync(path, { recursive: true }));
    const made: string[] = [];
    for (let path = this.path; first !== undefined && path.length >= first.length; path = dirname(path)) {
      made.push(path);
      await new DiskDirectory(dirname(path)).sync([]);
    }
    const claim = this.#attempt("write to", "", (path) => lockFolder(path, this.name));
    this.#claim = claim;
    return () => {
      this.#claim = undefined;
      this.#attempt("write to", "", claim.release);
      try {
        for (const path of made) fs.rmdirSync(path);
      } catch {
        // It is not empty.
      }
    };
  }

  async #sync(file: string, flags: string): Promise<void> {
    const descriptor = this.#attempt("sync", file, (path) => fs.openSync(path, flags));
    const error = await new Promise<Error | null>((done) => fs.fsync(descriptor, done));
    fs.closeSync(descriptor);
    if (error) throw this.#failure("sync", file, error);
  }

  #attempt<T>(verb: string, file: string, action: (path: string) => T): T {
    try {
      return action(join(this.path, file));
    } catch (error) {
      throw this.#failure(verb, file, error);
    }
  }

  #unlessMissing<T>(verb: string, file: string, action: (path: string) => T): T | undefined {
    try {
      return action(join(this.path, file));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || (code === "ENOTDIR" && file !== "")) return undefined;
      throw this.#failure(verb, file, error);
    }
  }

  #failure(verb: string, file: string, cause: unknown): MillraceError {
    if (cause instanceof MillraceError) return cause;
    return new MillraceError("FILE_SYSTEM", `cannot ${verb} ${join(this.name, file)}: ${reasonOf(cause)}`, { cause });
  }
}

/** Node's messages read "ENOSPC: no space left on device, write". */
export function reasonOf(cause: unknown): string {
  const { message } = cause as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

function readFully(descriptor: number, target: Uint8Array, position: number): number {
  let done = 0;
  while (done < target.length) {
    const read = fs.readSync(descriptor, target, done, target.length - done, position + done);
    if (read === 0) break;
    done += read;
  }
  return done;
}

/** The directory that a path names, or the one given. */
export function toDirectory(place: string | Directory): Directory {
  if (isUrl(place))
    throw new MillraceError("INVALID_ARGUMENT", "this needs a folder; an index at a URL can only be read");
  if (typeof place === "string") return new DiskDirectory(place);
  if (typeof place?.open === "function") return place;
  throw new MillraceError("INVALID_ARGUMENT", `expected the path of an index or a Directory, not ${String(place)}`);
}
