import { asBuffer, ByteInput, type ByteReader } from "@millrace/streamer";
import { CARRIAGE_RETURN, LINE_FEED } from "./bytes.js";

/** `input` with each CRLF and each lone CR turned into LF. */
export function withLineFeeds(input: ByteInput): ByteInput {
  return new ByteInput(new LineFeedReader(input));
}

/** Rewrites in the caller's buffer, which it can because the text only shrinks. */
class LineFeedReader implements ByteReader {
  readonly #input: ByteInput;
  /** Whether the last byte read was a CR, whose LF may come in the next read. */
  #afterReturn: boolean = false;

  constructor(input: ByteInput) {
    this.#input = input;
  }

  async read(into: Uint8Array): Promise<number> {
    for (;;) {
      const length = await this.#input.read(into);
      if (length === 0) return 0;
      const kept = this.#rewrite(asBuffer(into.subarray(0, length)));
      if (kept > 0) return kept;
    }
  }

  close(): Promise<void> {
    return this.#input.close();
  }

  #rewrite(bytes: Buffer): number {
    let afterReturn = this.#afterReturn;
    let kept = afterReturn ? 0 : bytes.indexOf(CARRIAGE_RETURN);
    if (kept === -1) return bytes.length;
    for (let at = kept; at < bytes.length; at++) {
      const byte = bytes[at];
      if (!afterReturn || byte !== LINE_FEED) bytes[kept++] = byte === CARRIAGE_RETURN ? LINE_FEED : byte;
      afterReturn = byte === CARRIAGE_RETURN;
    }
    this.#afterReturn = afterReturn;
    return kept;
  }
}
