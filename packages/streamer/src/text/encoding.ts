import type { ByteInput } from "../bytes/byte-input.js";
import { chunksOf, derivedInput, startsWith } from "../bytes/chunks.js";
import { StreamerError } from "../errors.js";
import { chunkDecoder, type Decoded, STREAMING } from "./decoders.js";
import { countLineEnds } from "./lines.js";

/** UTF-32LE's mark begins with UTF-16LE's, so it comes first. */
const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The standard name of the encoding that `label` stands for. */
export function encodingNamed(label: string = "utf-8"): string {
  try {
    return new TextDecoder(label).encoding;
  } catch (cause) {
    const message = `unknown encoding "${label}": use a label such as utf-8, utf-16le, windows-1252 or shift_jis`;
    throw new StreamerError("INVALID_ARGUMENT", message, { cause });
  }
}

/** The error for bytes at `origin` that are not text in `encoding`. */
export function encodingError(origin: string, encoding: string): StreamerError {
  return new StreamerError(
    "INVALID_ENCODING",
    `${origin}: not valid ${encoding.toUpperCase()}; set the encoding option to the file's encoding, such as windows-1252`,
  );
}

/** The encoding that `bytes` declare by starting with a byte-order mark. */
export function byteOrderMark(bytes: Uint8Array): string | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];
}

/** Consumes the byte-order mark of `input`, if it has one, and returns the encoding that it declares. */
export async function takeByteOrderMark(input: ByteInput): Promise<string | undefined> {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (!(await startsWith(input, mark))) continue;
    await input.fill(new Uint8Array(mark.length));
    return encoding;
  }
  return undefined;
}

/** `input` in UTF-8. What is UTF-8 already is left alone, to be checked by whichever thread parses it. */
export function toUtf8(input: ByteInput, encoding: string, name: string): ByteInput {
  if (encoding === "utf-8") return input;
  requireSupported(encoding, name);
  return derivedInput(input, encode(decodeInput(input, encoding, name)));
}

/** Whole `bytes` as a string, with faults replaced. */
export function decodeBytes(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, STREAMING) + decoder.decode();
}

/** The text of whole `bytes`, up to their first fault. */
export function decodeWhole(bytes: Uint8Array, encoding: string, name: string): Decoded {
  requireSupported(encoding, name);
  const decode = chunkDecoder(encoding);
  const { text, valid } = decode(bytes);
  return { text, valid: valid && decode(undefined).valid };
}

/** The text of `input`, in pieces that are never empty. A fault is raised after all the text before it. */
export async function* decodeInput(input: ByteInput, encoding: string, name: string): AsyncGenerator<string> {
  requireSupported(encoding, name);
  const decode = chunkDecoder(encoding);
  const chunks = chunksOf(input);
  let line = 1;
  let afterReturn = false;
  for (let done: boolean | undefined = false; !done; ) {
    const next = await chunks.next();
    const { text, valid } = decode(next.value);
    if (text !== "") {
      line += countLineEnds(text) - (afterReturn && text.startsWith("\n") ? 1 : 0);
      afterReturn = text.endsWith("\r");
      yield text;
    }
    if (!valid) throw encodingError(`${name}:${line}`, encoding);
    done = next.done;
  }
}

function requireSupported(encoding: string, name: string): void {
  if (!encoding.startsWith("utf-32")) return;
  throw new StreamerError("INVALID_ENCODING", `${name}: the UTF-32 encoding is not supported; save the file as UTF-8`);
}

async function* encode(texts: AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  for await (const text of texts) yield Buffer.from(text);
}
