import { type Cell, checksReport, table } from "../report/markdown.js";
import type { Streams } from "./measure.js";

/** Returns paragraphs of Markdown. The targets are judged on the largest corpus. */
export function streamsReport(results: readonly Streams[]): string[] {
  const bySize = results.toSorted((a, b) => a.corpusMB - b.corpusMB);
  return [
    ...bySize.flatMap(({ corpus, corpusMB, readings }) => [
      `## Streams on ${corpus}`,
      table(
        ["", "seconds", "MB/s", "peak MB"],
        Object.entries(readings).map(([reader, { seconds, peakMB }]) => [reader, seconds, corpusMB / seconds, peakMB]),
      ),
    ]),
    "## Targets",
    table(["", "ratio", "target", "met"], targetRows(bySize[0], bySize[bySize.length - 1])),
    ...checksReport(bySize.flatMap(({ checks }) => checks)),
  ];
}

function targetRows(smallest: Streams, { corpus, readings }: Streams): Cell[][] {
  const splitting = readings.readline.seconds / readings.RawInput.seconds;
  const scaling = readings["Team, 1 thread"].seconds / readings["Team, 2 threads"].seconds;
  const growth = readings.RawInput.peakMB / smallest.readings.RawInput.peakMB;
  const verdict = (met: boolean): string => (met ? "yes" : "NO");
  const rows: Cell[][] = [
    [`RawInput's speed over readline's, ${corpus}`, splitting, "≥ 3", verdict(splitting >= 3)],
    [`Two threads' speed over one's, ${corpus}`, scaling, "≥ 1.7", verdict(scaling >= 1.7)],
  ];
  if (smallest.corpus === corpus) return rows;
  const isFlat = Math.abs(growth - 1) <= 0.2;
  return [
    ...rows,
    [`RawInput's peak memory, ${corpus} over ${smallest.corpus}`, growth, "0.8 to 1.2", verdict(isFlat)],
  ];
}
