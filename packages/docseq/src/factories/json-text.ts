const BYTE_ORDER_MARK: readonly number[] = [0xef, 0xbb, 0xbf];

function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === 0x0d || byte === 0x0a || byte === 0x09;
}

/** A view of a JSON record without the space around it, and without the byte-order mark that joining files leaves. */
export function trimJson(bytes: Uint8Array): Uint8Array {
  let start = bytes[0] === BYTE_ORDER_MARK[0] && BYTE_ORDER_MARK.every((byte, at) => bytes[at] === byte) ? 3 : 0;
  let end = bytes.length;
  while (start < end && isSpace(bytes[start])) start++;
  while (start < end && isSpace(bytes[end - 1])) end--;
  return end - start === bytes.length ? bytes : bytes.subarray(start, end);
}

const COLON_AND_NUMBER: RegExp = /\s*:\s*(-?\d[\d.eE+-]*)/y;

/**
 * The spelling of the number `value` under the top-level `key` of `json`, which must be a valid object.
 * `JSON.parse` rounds to a double, and on Node 20 cannot show a reviver the text.
 */
export function numberAsWritten(json: string, key: string, value: number): string {
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === "{" || character === "[") depth++;
    else if (character === "}" || character === "]") depth--;
    else if (character === '"') {
      const start = at;
      at = closingQuote(json, start);
      if (depth > 1) continue;
      COLON_AND_NUMBER.lastIndex = at + 1;
      const written = COLON_AND_NUMBER.exec(json)?.[1];
      // Comparing values passes over an earlier duplicate of the key, as `JSON.parse` did.
      if (written !== undefined && Number(written) === value && unquote(json, start, at) === key) return written;
    }
  }
  return String(value);
}

function closingQuote(json: string, opening: number): number {
  let at = opening + 1;
  while (json[at] !== '"') at += json[at] === "\\" ? 2 : 1;
  return at;
}

function unquote(json: string, opening: number, closing: number): string {
  const inside = json.slice(opening + 1, closing);
  return inside.includes("\\") ? JSON.parse(`"${inside}"`) : inside;
}
