/** The causes of a {@link StreamerError}. */
export type StreamerErrorCode =
  | "INVALID_ARGUMENT"
  | "STAGE_IN_USE"
  | "NOT_CONNECTED"
  | "NOT_RESETTABLE"
  | "CLOSED"
  | "RECORD_TOO_LARGE"
  | "INVALID_ENCODING"
  | "TASK_NOT_FOUND"
  | "WORKER_DIED";

/** An error raised by this package. Branch on `code`; the message is one line for people. */
export class StreamerError extends Error {
  override readonly name: string = "StreamerError";
  readonly code: StreamerErrorCode;

  constructor(code: StreamerErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Returns `value` if it is a whole number of at least 1, and otherwise throws an error that names the option. */
export function positiveInteger(option: string, value: number): number {
  if (!Number.isSafeInteger(value) || value < 1) {
    throw new StreamerError("INVALID_ARGUMENT", `${option} must be a whole number of at least 1, not ${value}`);
  }
  return value;
}
