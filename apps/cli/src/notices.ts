import type { Notice } from "@millrace/docseq";
import type { ProgressLine } from "./progress.js";
import { counted, formatCount, oneLine } from "./text.js";

/** Past this many, skipped files and guesses are only counted. Bad records are all listed. */
const LISTED = 20;

const LABELS: Readonly<Record<Notice["kind"], string>> = { skipped: "Skipped ", assumed: "Note: ", bad: "Left out " };

const OPTION =
  /\bthe (encoding|format|separator|delimiter|quote|header|records|decimal|dateOrder|asWritten|hidden) option\b/g;

/** The reading package's messages name its options, which here are flags. */
export function withFlags(message: string): string {
  return message.replace(
    OPTION,
    (_, name: string) => `--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`,
  );
}

/** Tells of what a build skips, guesses and leaves out. */
export class NoticeLog {
  readonly #line: ProgressLine;
  readonly #limit: number;
  readonly #counts: Record<Notice["kind"], number> = { skipped: 0, assumed: 0, bad: 0 };

  constructor(line: ProgressLine, listsAll: boolean) {
    this.#line = line;
    this.#limit = listsAll ? Infinity : LISTED;
  }

  add({ kind, message }: Notice): void {
    if (++this.#counts[kind] <= this.#limit || kind === "bad")
      this.#line.log(oneLine(LABELS[kind] + withFlags(message)));
  }

  summarise(): void {
    const { skipped, assumed, bad } = this.#counts;
    const limit = this.#limit;
    if (skipped > limit) this.#line.log(`Skipped ${formatCount(skipped - limit)} more; --verbose lists them.`);
    if (assumed > limit) this.#line.log(`Left ${counted(assumed - limit, "more note")} unsaid; --verbose lists them.`);
    if (bad > 0) this.#line.log(`Warning: left out ${counted(bad, "bad record")}, listed above.`);
  }
}
