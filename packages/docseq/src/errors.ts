import * as streamer from "@millrace/streamer";

/** The causes of a {@link DocseqError}. */
export type DocseqErrorCode =
  | "INVALID_ARGUMENT"
  | "INPUT_NOT_FOUND"
  | "INPUT_UNREADABLE"
  | "UNSUPPORTED_FORMAT"
  | "INVALID_GZIP"
  | "INVALID_ENCODING"
  | "MALFORMED_RECORD"
  | "RECORD_TOO_LARGE"
  | "SEQUENCE_CONSUMED";

/** Line breaks and terminal controls, which a file's name or a quoted record may hold. */
const CONTROLS: RegExp = /[\p{Cc}\u2028\u2029]+/gu;

/** An error raised by this package. Branch on `code`; the message is one line, which starts with the input at fault. */
export class DocseqError extends Error {
  override readonly name: string = "DocseqError";
  readonly code: DocseqErrorCode;

  constructor(code: DocseqErrorCode, message: string, options?: ErrorOptions) {
    super(message.replace(CONTROLS, " "), options);
    this.code = code;
  }
}

/** The faults that the stream runtime finds for this package, under the same codes. */
const SHARED_CODES: readonly string[] = [
  "INVALID_ARGUMENT",
  "INPUT_NOT_FOUND",
  "INPUT_UNREADABLE",
  "INVALID_GZIP",
  "INVALID_ENCODING",
] satisfies (DocseqErrorCode & streamer.StreamerErrorCode)[];

/** Restates an error of the operating system or the stream runtime as one about the input `name`. Others are kept. */
export function inputError(name: string, cause: unknown): unknown {
  return restate(streamer.inputError(name, cause));
}

/** The error for bytes at `origin` that are not text in `encoding`. */
export function encodingError(origin: string, encoding: string): unknown {
  return restate(streamer.encodingError(origin, encoding));
}

/** The standard name of the encoding that `label` stands for. */
export function requireEncoding(label: string | undefined): string {
  try {
    return streamer.encodingNamed(label);
  } catch (error) {
    throw restate(error);
  }
}

function restate(error: unknown): unknown {
  if (!(error instanceof streamer.StreamerError && SHARED_CODES.includes(error.code))) return error;
  return new DocseqError(error.code as DocseqErrorCode, error.message, { cause: error.cause });
}
