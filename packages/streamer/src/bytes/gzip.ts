import { StreamerError } from "../errors.js";
import type { ByteInput } from "./byte-input.js";
import { chunksOf, derivedInput, startsWith } from "./chunks.js";

const GZIP_MAGIC: readonly number[] = [0x1f, 0x8b, 0x08];

/** Each inflated chunk costs a trip to the thread pool, so zlib's default of 16 KiB is slow. */
const INFLATED_CHUNK_SIZE: number = 256 * 1024;

/** `input` decompressed if it starts as gzip does, and otherwise `input` itself. */
export async function decompress(input: ByteInput, name: string): Promise<ByteInput> {
  return (await startsWith(input, GZIP_MAGIC)) ? derivedInput(input, gunzip(input, name)) : input;
}

async function* gunzip(input: ByteInput, name: string): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  try {
    // The pipeline destroys its last stream with any error, which is how the loop comes to see it.
    yield* pipeline(chunksOf(input), createGunzip({ chunkSize: INFLATED_CHUNK_SIZE }), () => {});
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!code?.startsWith("Z_")) throw cause;
    const fault = code === "Z_BUF_ERROR" ? "truncated" : `damaged (${message})`;
    throw new StreamerError("INVALID_GZIP", `${name}: the gzip data is ${fault}`, { cause });
  }
}
