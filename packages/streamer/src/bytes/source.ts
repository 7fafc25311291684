import { type FileHandle, open } from "node:fs/promises";
import { StreamerError } from "../errors.js";
import { type Chunks, FunctionProducer } from "../function-producer.js";
import { END } from "../protocol.js";

/** A path, a `file:` URL, the bytes themselves, chunks of bytes, or a function that makes such chunks afresh. */
export type ByteSource = string | URL | Uint8Array | Chunks<Uint8Array> | (() => Chunks<Uint8Array>);

/** Bytes read into the caller's buffer, so that a file reaches its destination with no copy on the way. */
export interface ByteReader {
  /** Reads at least one byte into a buffer that is not empty, and returns how many. 0 means the end. */
  read(into: Uint8Array): Promise<number>;
  /** Releases the source. May be called more than once, and while a read is pending. */
  close(): Promise<void>;
}

/** A reader of `source`, which is not touched before the first read. */
export function openBytes(source: ByteSource): ByteReader {
  if (typeof source === "string" || source instanceof URL) return new FileReader(source);
  return new ChunkReader(source instanceof Uint8Array ? [source] : source);
}

/** Whether opening `source` again gives its bytes from the start. */
export function isRepeatable(source: ByteSource): boolean {
  return typeof source !== "object" || source instanceof URL || source instanceof Uint8Array || Array.isArray(source);
}

class FileReader implements ByteReader {
  readonly #path: string | URL;
  #file: Promise<FileHandle> | undefined;

  constructor(path: string | URL) {
    this.#path = path;
  }

  async read(into: Uint8Array): Promise<number> {
    this.#file ??= open(this.#path);
    const file = await this.#file;
    // No position is given, so that named pipes can be read too.
    const { bytesRead } = await file.read(into, 0, into.length, null);
    return bytesRead;
  }

  async close(): Promise<void> {
    // A failure to open has already been raised by `read`.
    const file = await this.#file?.catch(() => undefined);
    await file?.close();
  }
}

class ChunkReader implements ByteReader {
  readonly #chunks: FunctionProducer<Uint8Array>;
  #rest: Uint8Array = new Uint8Array(0);

  constructor(source: Chunks<Uint8Array> | (() => Chunks<Uint8Array>)) {
    this.#chunks = new FunctionProducer(source);
  }

  async read(into: Uint8Array): Promise<number> {
    while (this.#rest.length === 0) {
      const chunk = await this.#chunks.yield();
      if (chunk === END) return 0;
      if (!(chunk instanceof Uint8Array)) {
        throw new StreamerError("INVALID_ARGUMENT", `a byte source must give Uint8Array chunks, not a ${typeof chunk}`);
      }
      this.#rest = chunk;
    }
    const length = Math.min(into.length, this.#rest.length);
    into.set(this.#rest.subarray(0, length));
    this.#rest = this.#rest.subarray(length);
    return length;
  }

  close(): Promise<void> {
    return this.#chunks.close();
  }
}
