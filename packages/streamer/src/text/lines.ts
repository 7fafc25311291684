/** Counts the CRLF, LF and CR in `text`. */
export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at !== -1; at = text.indexOf("\r", at + 1)) if (text[at + 1] !== "\n") count++;
  return count;
}

/** `texts` with each CRLF and each lone CR turned into LF. No text may be empty. */
export async function* unifyLineEnds(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const text of texts) {
    const rest = afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    afterReturn = text.endsWith("\r");
    yield rest.includes("\r") ? rest.replace(/\r\n?/g, "\n") : rest;
  }
}

/** `texts` without its first `count` lines. No text may be empty, and none that comes out is. */
export async function* skipLines(texts: AsyncIterable<string>, count: number): AsyncGenerator<string> {
  const lineEnd = /\r\n?|\n/g;
  let left = count;
  let afterReturn = false;
  for await (const text of texts) {
    let start: number = afterReturn && text.startsWith("\n") ? 1 : 0;
    while (left > 0 && start < text.length) {
      lineEnd.lastIndex = start;
      const found = lineEnd.test(text);
      start = found ? lineEnd.lastIndex : text.length;
      if (found) left--;
    }
    afterReturn = start === text.length && text.endsWith("\r");
    if (start < text.length) yield text.slice(start);
  }
}
