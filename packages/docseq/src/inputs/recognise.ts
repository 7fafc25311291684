import { asBuffer, type ByteInput, decodeBytes, decompress, takeByteOrderMark, toUtf8 } from "@millrace/streamer";
import type { Layout } from "../batch.js";
import type { OpenInput } from "../input.js";
import { withLineFeeds } from "../line-endings.js";
import { LINE_FEED } from "../raw-record.js";
import { detectFormat, type Format, isBinary } from "./formats.js";

/** Why an input is not read. */
export interface Refusal {
  readonly refused: string;
}

/** How much of an input decides what it is. */
const HEAD_SIZE: number = 8192;

const JSON_LINES: Layout = { factory: { kind: "jsonl" }, separator: Uint8Array.of(LINE_FEED), ids: "numbered" };

const BINARY: Refusal = {
  refused: "binary data, not text; for UTF-16 with no byte-order mark, set the encoding option",
};

/** Looks at the start of each input, and sets it up to be read as what it is. */
export class Recogniser {
  readonly #format: Format | undefined;
  readonly #separator: string;
  readonly #encoding: string;
  /** One object for all text inputs, so that a batch of many files carries it once. */
  readonly #text: Layout;

  constructor(format: Format | undefined, separator: string | undefined, encoding: string) {
    this.#format = format;
    this.#separator = separator ?? "";
    this.#encoding = encoding;
    this.#text = {
      factory: { kind: "identity", fieldname: "text" },
      separator: separator === undefined ? undefined : new TextEncoder().encode(separator),
      ids: separator === undefined ? "name" : "numbered",
    };
  }

  /** The caller closes `stored`, and the bytes of an input that is not refused. */
  async open(name: string, stored: ByteInput): Promise<OpenInput | Refusal> {
    // Taking the whole head first saves the smaller looks a read each.
    await stored.peek(HEAD_SIZE);
    const plain = await decompress(stored, name);
    const encoding = (await takeByteOrderMark(plain)) ?? this.#encoding;
    const bytes = toUtf8(plain, encoding, name);
    const headBytes = await plain.peek(HEAD_SIZE);
    const head = encoding === "utf-8" ? asBuffer(headBytes).toString() : decodeBytes(headBytes, encoding);
    const format = this.#formatOf(name, head);
    if (format === "text") {
      return { name, layout: this.#text, bytes: this.#separator.includes("\r") ? bytes : withLineFeeds(bytes) };
    }
    if (format === "jsonl") {
      // To JSON the CR of a CRLF is space, so only lines that end in CR alone need rewriting.
      return {
        name,
        layout: JSON_LINES,
        bytes: /\r[^\n]/.test(head) && !head.includes("\n") ? withLineFeeds(bytes) : bytes,
      };
    }
    await bytes.close();
    return format;
  }

  #formatOf(name: string, head: string): Format | Refusal {
    const format = this.#format ?? detectFormat(name, head);
    const binary = isBinary(this.#separator.includes("\0") ? head.replaceAll("\0", "") : head);
    if (typeof format === "object") {
      const hint = binary || format.unsupported === "PDF" ? "" : ', or set the format option to "text"';
      return { refused: `${format.unsupported} is not supported; convert it to JSON Lines or text${hint}` };
    }
    return binary ? BINARY : format;
  }
}
