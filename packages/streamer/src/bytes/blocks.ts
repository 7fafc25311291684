import type { ByteInput } from "./byte-input.js";

/** Gives the next bytes of `input`, in memory that it will not write again. No bytes means the end. */
export type BlockReader = (input: ByteInput) => Promise<Uint8Array>;

/** Options of {@link blockReader}. */
export interface BlockOptions {
  /** The most bytes in one read. */
  readonly readSize: number;
  /** The most bytes given at once. */
  readonly pieceSize: number;
  /** Whether the next read starts while the caller works on this one. */
  readonly readAhead: boolean;
}

/**
 * Gives whatever has arrived from its one input. It reads into two buffers in turn and gives copies of small pieces:
 * large reads are cheap, but large buffers that await the garbage collector would set the peak of memory.
 */
export function blockReader({ readSize, pieceSize, readAhead }: BlockOptions): BlockReader {
  const buffers: Uint8Array[] = [];
  let turn = 0;
  let rest: Uint8Array = new Uint8Array(0);
  let next: Promise<Uint8Array> | undefined;

  async function read(input: ByteInput): Promise<Uint8Array> {
    if (readAhead) turn = 1 - turn;
    buffers[turn] ??= new Uint8Array(readSize);
    const buffer = buffers[turn];
    return buffer.subarray(0, await input.read(buffer));
  }

  return async (input) => {
    if (rest.length === 0) {
      rest = await (next ?? read(input));
      next = readAhead && rest.length > 0 ? read(input) : undefined;
      // A failure is raised when its bytes are asked for, which may be never.
      next?.catch(() => {});
    }
    const piece = rest.slice(0, pieceSize);
    rest = rest.subarray(piece.length);
    return piece;
  };
}
