import type { ByteInput } from "@millrace/streamer";
import { DocseqError, encodingError } from "../errors.js";
import { chunksOf, derivedInput, startsWith } from "./chunks.js";

/** UTF-32LE's mark begins with UTF-16LE's, so it comes first. */
const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Without `stream`, Node 20 decodes windows-1252 as Latin-1, and quotes, dashes and the euro sign become controls. */
const STREAMING: { readonly stream: true } = { stream: true };

/** The standard name of the encoding that `label` stands for. */
export function encodingNamed(label: string = "utf-8"): string {
  try {
    return new TextDecoder(label).encoding;
  } catch (cause) {
    const message = `unknown encoding "${label}": use a label such as utf-8, utf-16le, windows-1252 or shift_jis`;
    throw new DocseqError("INVALID_ARGUMENT", message, { cause });
  }
}

/** Consumes the byte-order mark of `input`, if it has one, and returns the encoding that it declares. */
export async function takeByteOrderMark(input: ByteInput): Promise<string | undefined> {
  const head = await input.peek(4);
  const [encoding, mark] = BYTE_ORDER_MARKS.find(([, bytes]) => startsWith(head, bytes)) ?? [];
  if (mark !== undefined) await input.fill(new Uint8Array(mark.length));
  return encoding;
}

/** `input` in UTF-8. What is UTF-8 already is left alone, to be checked by whichever thread parses it. */
export function toUtf8(input: ByteInput, encoding: string, name: string): ByteInput {
  if (encoding === "utf-8") return input;
  if (encoding.startsWith("utf-32")) {
    throw new DocseqError("INVALID_ENCODING", `${name}: the UTF-32 encoding is not supported; save the file as UTF-8`);
  }
  return derivedInput(input, transcode(input, encoding, name));
}

/** Whole `bytes` as a string. */
export function decode(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, STREAMING) + decoder.decode();
}

async function* transcode(input: ByteInput, encoding: string, name: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  // A decoder that fails does not say where. This one stays a chunk behind, to go over a bad chunk byte by byte.
  const follower = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  let line = 1;
  for await (const chunk of chunksOf(input)) {
    const text = attempt(() => decoder.decode(chunk, STREAMING));
    if (text === undefined) throw encodingError(`${name}:${line + linesBeforeFault(follower, chunk)}`, encoding);
    follower.decode(chunk, STREAMING);
    line += countLineFeeds(text);
    yield Buffer.from(text);
  }
  const rest = attempt(() => decoder.decode());
  if (rest === undefined) throw encodingError(`${name}:${line}`, encoding);
  yield Buffer.from(rest);
}

function linesBeforeFault(decoder: InstanceType<typeof TextDecoder>, chunk: Uint8Array): number {
  let lines = 0;
  for (let at = 0; at < chunk.length; at++) {
    const text = attempt(() => decoder.decode(chunk.subarray(at, at + 1), STREAMING));
    if (text === undefined) break;
    lines += countLineFeeds(text);
  }
  return lines;
}

function attempt(decoding: () => string): string | undefined {
  try {
    return decoding();
  } catch {
    return undefined;
  }
}

function countLineFeeds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
