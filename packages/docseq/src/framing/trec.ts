const CLOSING: string = "</doc>";

/** Setting this bit turns an ASCII capital into its small letter, and leaves `>` as it is. */
const LOWER_CASE: number = 0x20;

/** A TREC record ends with `</DOC>`, in any case. */
export function trecEnd(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf("</", from); at !== -1; at = bytes.indexOf("</", at + 2)) {
    let matched = 2;
    while (matched < CLOSING.length && (bytes[at + matched] | LOWER_CASE) === CLOSING.charCodeAt(matched)) matched++;
    if (matched === CLOSING.length) return at + matched;
  }
  return -1;
}
