/** The byte that lines are counted by. */
export const LINE_FEED: number = 0x0a;

/** The byte that ends lines on Windows, before a line feed, and on old Macs, alone. */
export const CARRIAGE_RETURN: number = 0x0d;

export function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === CARRIAGE_RETURN || byte === LINE_FEED || byte === 0x09;
}

/** The first place at or after `from` that is not white space, or the end. */
export function pastSpace(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && isSpace(bytes[at])) at++;
  return at;
}

export function countLineFeeds(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(LINE_FEED); at !== -1; at = bytes.indexOf(LINE_FEED, at + 1)) count++;
  return count;
}

/** Where the body starts, after the headers at `from` and the empty line that ends them, or -1. */
export function bodyStart(bytes: Buffer, from: number): number {
  for (let start = from; ; ) {
    const end = bytes.indexOf(LINE_FEED, start);
    if (end === -1) return -1;
    if (end === start || (end === start + 1 && bytes[start] === CARRIAGE_RETURN)) return end + 1;
    start = end + 1;
  }
}
