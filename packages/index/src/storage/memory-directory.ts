import { MillraceError } from "../errors.js";
import type { Directory, ReadableFile, WritableFile } from "./directory.js";

/** A directory that lives as long as this object does. Indexes in it are built on the calling thread. */
export class MemoryDirectory implements Directory {
  readonly name: string = "memory";
  readonly #files: Map<string, Uint8Array> = new Map();
  #isLocked: boolean = false;

  list(): string[] {
    return [...this.#files.keys()];
  }

  open(file: string): ReadableFile | undefined {
    const contents = this.#files.get(file);
    if (contents === undefined) return undefined;
    return {
      size: contents.length,
      read(target: Uint8Array, position: number): number {
        const part = contents.subarray(position, position + target.length);
        target.set(part);
        return part.length;
      },
      close(): void {},
    };
  }

  create(file: string): WritableFile {
    if (this.#files.has(file)) throw new MillraceError("FILE_SYSTEM", `cannot create ${file}: it exists`);
    const parts: Uint8Array[] = [];
    this.#files.set(file, new Uint8Array(0));
    return {
      write: (bytes: Uint8Array): void => void parts.push(Uint8Array.from(bytes)),
      close: (): void => void this.#files.set(file, concatenate(parts)),
    };
  }

  rename(from: string, to: string): void {
    const contents = this.#files.get(from);
    if (contents === undefined) throw new MillraceError("FILE_SYSTEM", `cannot rename ${from}: there is no such file`);
    this.#files.delete(from);
    this.#files.set(to, contents);
  }

  remove(file: string): void {
    this.#files.delete(file);
  }

  async sync(_files: readonly string[]): Promise<void> {}

  async lock(): Promise<() => void> {
    if (this.#isLocked) throw new MillraceError("LOCKED", `${this.name} already has a writer`);
    this.#isLocked = true;
    return () => {
      this.#isLocked = false;
    };
  }
}

function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
