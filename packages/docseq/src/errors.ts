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

/** Restates an error of the operating system as one about the input `name`. Any other is returned as it is. */
export function inputError(name: string, cause: unknown): unknown {
  if (!(cause instanceof Error && "syscall" in cause)) return cause;
  const { code, message } = cause as NodeJS.ErrnoException;
  if (code === "ENOENT" || code === "ENOTDIR") {
    return new DocseqError("INPUT_NOT_FOUND", `${name}: no such file or folder`, { cause });
  }
  // Node words these as "CODE: reason, call 'path'".
  const reason = /^\w+: ([^,]+)/.exec(message)?.[1] ?? message;
  return new DocseqError("INPUT_UNREADABLE", `${name}: cannot be read (${reason})`, { cause });
}

/** The error for bytes at `origin` that are not text in `encoding`. */
export function encodingError(origin: string, encoding: string): DocseqError {
  return new DocseqError(
    "INVALID_ENCODING",
    `${origin}: not valid ${encoding.toUpperCase()}; set the encoding option to the file's encoding, such as windows-1252`,
  );
}
