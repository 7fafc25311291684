import { ByteInput, openBytes } from "@millrace/streamer";

const CHUNK_SIZE: number = 64 * 1024;

/** The rest of `input`, each chunk in a buffer of its own. */
export async function* chunksOf(input: ByteInput): AsyncGenerator<Uint8Array> {
  for (;;) {
    const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
    const length = await input.read(buffer);
    if (length === 0) return;
    yield buffer.subarray(0, length);
  }
}

/** An input that reads `chunks`, which are made from `source`. Closing it closes both. */
export function derivedInput(source: ByteInput, chunks: AsyncIterable<Uint8Array>): ByteInput {
  const reader = openBytes(chunks);
  return new ByteInput({
    read: (into) => reader.read(into),
    close: () => source.close().then(() => reader.close()),
  });
}

/** Whether `bytes` begins with `prefix`. */
export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}
