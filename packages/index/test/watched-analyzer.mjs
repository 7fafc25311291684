// Cuts at spaces. It logs each word that starts with "logged", and at the word in HOLD_AT, waits for a file to exist.
import { appendFileSync, existsSync } from "node:fs";

const { WORD_LOG, HOLD_AT, HOLD_UNTIL } = process.env;
const never = new Int32Array(new SharedArrayBuffer(4));

export default function* analyze(text) {
  for (const { 0: term, index: start } of text.matchAll(/\S+/g)) {
    if (WORD_LOG && term.startsWith("logged")) appendFileSync(WORD_LOG, `${term}\n`);
    while (term === HOLD_AT && !existsSync(HOLD_UNTIL)) Atomics.wait(never, 0, 0, 10);
    yield { term, start, end: start + term.length };
  }
}
