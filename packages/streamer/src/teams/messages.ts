/** What a worker is sent. It gets no other before it has replied. */
export interface Request {
  readonly url: string;
  readonly name: string;
  readonly input: unknown;
}

/** An error as plain data: structured cloning would drop its `code` and any name of its own. */
export interface PackedError {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly [property: string]: unknown;
}

/** What a worker answers. */
export type Reply =
  { readonly ok: true; readonly value: unknown } | { readonly ok: false; readonly error: PackedError };

const CLONEABLE_TYPES: readonly string[] = ["string", "number", "boolean", "bigint"];

/** Keeps an error's name, message, stack and primitive properties. */
export function packError(thrown: unknown): PackedError {
  if (!(thrown instanceof Error)) return { name: "Error", message: String(thrown) };
  const { name, message, stack, code } = thrown as NodeJS.ErrnoException;
  const properties = Object.entries({ ...thrown, code }).filter(([, value]) => CLONEABLE_TYPES.includes(typeof value));
  return { ...Object.fromEntries(properties), name, message, stack };
}

/** The error that `packed` describes. */
export function unpackError(packed: PackedError): Error {
  return Object.assign(new Error(packed.message), packed);
}
