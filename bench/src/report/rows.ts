import { MODES, type Mode } from "../drivers/protocol.js";
import type { Build } from "../measure/build.js";
import type { Search, Searches } from "../measure/search.js";
import { KINDS, type Kind, type Query } from "../queries/query.js";
import { mean } from "../statistics.js";

/** A column of a table: an engine or a scenario. */
export interface Measured {
  build?: Build;
  searches: Searches;
}

export interface Row {
  label: string;
  read(measured: Measured): number | undefined;
}

type Statistic = (search: Search, kind: Kind) => number | undefined;

export const MODE_LABELS: Record<Mode, string> = { top10: "top 10", count: "count" };

export const BUILD_SECONDS: Row = { label: "build, s", read: ({ build }) => build?.seconds };

export const BUILD_ROWS: Row[] = [
  BUILD_SECONDS,
  { label: "peak RSS, MB", read: ({ build }) => build?.peakMB },
  { label: "index, MB", read: ({ build }) => build?.indexMB },
];

/** An engine with no final merge has only its whole build to show. */
export const UNMERGED_SECONDS: Row = {
  label: "before the final merge, s",
  read: ({ build }) => build?.unmergedSeconds ?? build?.seconds,
};

export function searchRows(statistic: Statistic): Row[] {
  return MODES.flatMap((mode) =>
    KINDS.map((kind): Row => {
      return {
        label: `${kind}, ${MODE_LABELS[mode]}`,
        read: ({ searches }) => searches[mode] && statistic(searches[mode], kind),
      };
    }),
  );
}

/** The mean over a class, or over those of its queries that come from `source`. */
export function meanRows(time: "best" | "first", source?: Query["source"]): Row[] {
  return searchRows(({ queries }, kind) => {
    const chosen = queries.filter((query) => query.kind === kind && (!source || query.source === source));
    return mean(chosen.map((query) => query[time]));
  });
}
