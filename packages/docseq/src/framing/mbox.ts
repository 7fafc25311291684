/** The line before each message: a sender, and a time. Some programs leave a body's `From ` unquoted. */
export const FROM_LINE: RegExp = /^From [^\r\n]*\b\w{3},? +(?:\w{3} +\d\d?|\d\d? \w{3} \d{4}) +\d\d?:\d\d/;

/** A message of a mailbox ends where the next one's `From ` line starts. */
export function mailEnd(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf("\nFrom ", from); at !== -1; at = bytes.indexOf("\nFrom ", at + 1)) {
    const lineEnd = bytes.indexOf("\n", at + 1);
    if (lineEnd === -1) break;
    if (FROM_LINE.test(bytes.toString("latin1", at + 1, lineEnd))) return at + 1;
  }
  return -1;
}
