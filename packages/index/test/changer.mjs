// Commits to an index until it is killed, and prints each commit's number once that is acknowledged.
import { writeSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** What a commit does, as `[id, text]` to add and `[id]` to delete. */
export function changesOf(commit) {
  const added = Array.from({ length: 12 }, (_, i) => [`d${(commit * 7 + i * i) % 200}`, `commit${commit} part${i}`]);
  return [...added, [`d${(commit * 13) % 200}`], ["last", String(commit)]];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { openWriter } = await import("../dist/index.js");
  const writer = await openWriter(process.argv[2]);
  for (let commit = Number(process.argv[3]); ; commit++) {
    for (const [id, text] of changesOf(commit)) await (text ? writer.add({ id, text }) : writer.delete(id));
    await writer.commit();
    writeSync(1, `${commit}\n`);
    if (commit % 16 === 0) await writer.merge();
  }
}
