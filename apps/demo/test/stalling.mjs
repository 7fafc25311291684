// An analyzer that makes a search as heavy as a test needs, with no clock involved.
import { existsSync } from "node:fs";

export default function* analyze(text) {
  // "until" and a path in hexadecimal: the thread is held until that file exists.
  const path = /until([0-9a-f]+)/.exec(text)?.[1];
  while (path && !existsSync(Buffer.from(path, "hex"))) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  if (text === "exit") process.exit();
  if (text === "throw") throw new Error("a \x1b[31msecret");
  for (const { 0: term, index } of text.matchAll(/\w+/g)) yield { term, start: index, end: index + term.length };
}
