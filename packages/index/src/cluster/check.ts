import { type CheckReport, check } from "../build/check.js";
import { MillraceError } from "../errors.js";
import type { ShardOptions } from "../search/options.js";
import { PageCache } from "../storage/page-cache.js";
import { type Cluster, describerOf, type IndexLocation } from "./description.js";
import { ClusterPlace, directoryOf } from "./place.js";

/** Checks each part, and then that they open as one. Of a shard's replicas, it reads the first that answers. */
export function checkCluster(place: IndexLocation | Cluster, options: ShardOptions): CheckReport {
  const { kind, parts } = describerOf(place)();
  const reports = parts.map((part) => check(directoryOf(part, options)));
  const problems = reports.flatMap((report) => report.problems);
  try {
    if (problems.length === 0) new ClusterPlace(place, new PageCache(0), options).read().open(undefined).close();
  } catch (error) {
    if (!(error instanceof MillraceError && ["INDEX_DAMAGED", "INVALID_CLUSTER"].includes(error.code))) throw error;
    problems.push(error.message);
  }
  const total = (key: Exclude<keyof CheckReport, "problems">): number =>
    reports.reduce((sum, report) => sum + report[key], 0);
  const documents = kind === "lexical" ? reports[0].documents : total("documents");
  return { problems, documents, segments: total("segments"), bytes: total("bytes") };
}
