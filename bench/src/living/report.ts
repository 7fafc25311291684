import { type Cell, checksReport, table } from "../report/markdown.js";
import { percentile } from "../statistics.js";
import type { Footprint } from "./driver.js";
import { APPEND_ROUNDS, APPEND_SIZE, type Living } from "./measure.js";

/** Of the time of building the index. */
const APPEND_TARGET_PERCENT = 1;

function appendRows({ appends: { milliseconds }, buildSeconds }: Living): Cell[][] {
  const times = {
    "first, in a new process": milliseconds[0],
    [`median of ${APPEND_ROUNDS}`]: percentile(milliseconds, 50) as number,
    [`worst of ${APPEND_ROUNDS}`]: Math.max(...milliseconds),
  };
  return Object.entries(times).map(([name, time]) => {
    const percent = (100 * time) / (1000 * buildSeconds);
    return [name, time, percent, percent < APPEND_TARGET_PERCENT ? "yes" : "NO"];
  });
}

/** A row for each power of ten, so that logarithmic growth shows as even steps. */
function commitRows({ commits: { milliseconds, segmentFiles } }: Living): Cell[][] {
  const counts: number[] = [];
  for (let count = 10; count < milliseconds.length; count *= 10) counts.push(count);
  return [...counts, milliseconds.length].map((count) => [
    `the first ${count}`,
    String(percentile(segmentFiles.slice(0, count), 100)),
    ...[50, 99, 100].map((percent) => percentile(milliseconds.slice(0, count), percent)),
  ]);
}

function footprintRow(name: string, { descriptors, heldMB, residentMB }: Footprint): Cell[] {
  return [name, descriptors?.toString(), heldMB, residentMB];
}

/** Returns paragraphs of Markdown. */
export function livingReport(living: Living): string[] {
  const { corpus, buildSeconds, commits, reopenings, checks } = living;
  return [
    `## A living index of ${corpus}`,
    `Building it took ${buildSeconds.toFixed(1)} s.`,
    table([`Appending ${APPEND_SIZE}`, "ms", "% of the build", `under ${APPEND_TARGET_PERCENT}%`], appendRows(living)),
    table(["Small commits", "most segment files", "median ms", "p99 ms", "worst ms"], commitRows(living)),
    table(
      [`Reopening ${commits.milliseconds.length} times`, "descriptors", "held MB", "resident MB"],
      [footprintRow("after a tenth", reopenings.warm), footprintRow("at the end", reopenings.last)],
    ),
    ...checksReport(checks),
  ];
}
