import type { BuildProgress } from "@millrace/index";
import { counted, formatBytes, formatSeconds } from "./text.js";

const BAR_WIDTH = 20;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** The bar and the time left need the input's size, which a pipe or a folder does not give. */
export function describeProgress({ documents, bytes, total }: BuildProgress, seconds: number): string {
  const done = `${counted(documents, "document")}  ${formatBytes(bytes / seconds)}/s`;
  if (!total) return `${formatBytes(bytes)}  ${done}`;
  const share = Math.min(1, bytes / total);
  const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
  const left = share === 0 ? "" : `  ${formatSeconds((seconds * (1 - share)) / share)} left`;
  return `${bar} ${String(Math.floor(100 * share)).padStart(3)}%  ${done}${left}`;
}

/** One line of standard error that is redrawn in place. It is drawn only on a terminal. */
export class ProgressLine {
  readonly #started: number = performance.now();
  readonly #isShown: boolean = process.stderr.isTTY && process.env.TERM !== "dumb";
  #drawn: number = -Infinity;

  get seconds(): number {
    return (performance.now() - this.#started) / 1000;
  }

  update(progress: BuildProgress): void {
    if (performance.now() - this.#drawn < REDRAW_MS) return;
    this.#drawn = performance.now();
    this.show(describeProgress(progress, this.seconds));
  }

  show(text: string): void {
    if (this.#isShown) process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  }

  /** Prints a line that stays. */
  log(text: string): void {
    this.show("");
    process.stderr.write(`${text}\n`);
  }
}
