/** Records that fill one buffer of their own. */
export interface PackedRecords {
  readonly records: Uint8Array[];
  readonly buffer: ArrayBuffer;
}

/** A copy of `input` that can be transferred, if it is byte records. Cloning a view would copy all of its block. */
export function packRecords(input: unknown): PackedRecords | undefined {
  if (!Array.isArray(input) || input.length === 0 || !input.every(isUnsharedBytes)) return undefined;
  const bytes = new Uint8Array(input.reduce((size, record) => size + record.length, 0));
  let end = 0;
  const records = input.map((record) => {
    bytes.set(record, end);
    end += record.length;
    return bytes.subarray(end - record.length, end);
  });
  return { records, buffer: bytes.buffer };
}

function isUnsharedBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array && value.buffer instanceof ArrayBuffer;
}
