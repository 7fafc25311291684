// Opening a directory's last commit for reading.
import { loadAnalysis } from "../analysis/analysis.js";
import { checkAnalyzer, withAnalyzer } from "../analysis/custom.js";
import { MillraceError } from "../errors.js";
import { Lexicon } from "../match/lexicon.js";
import { type Commit, readCommit } from "../segment/commit.js";
import { openSegments, Snapshot } from "../segment/snapshot.js";
import type { Directory } from "../storage/directory.js";
import { MAX_CACHE_MB, type PageCache } from "../storage/page-cache.js";
import type { OpenOptions } from "./options.js";

/** An index at one commit. */
export interface View {
  readonly commit: Commit;
  readonly lexicon: Lexicon;
}

/** Generations alone would not do: a folder may have been emptied, and another index made in it. */
export function isSameCommit(a: Commit, b: Commit): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function loadWhole(snapshot: Snapshot, name: string): void {
  if (snapshot.files.reduce((sum, file) => sum + file.size, 0) > MAX_CACHE_MB * 2 ** 20) {
    throw new MillraceError(
      "LIMIT_EXCEEDED",
      `${name} is larger than the ${MAX_CACHE_MB} MiB that can be held in memory`,
    );
  }
  for (const file of snapshot.files) file.loadAll();
}

/** Shares what it can of the snapshot that `earlier` gives at the time. */
export async function openView(
  directory: Directory,
  cache: PageCache,
  options: OpenOptions,
  earlier?: () => Snapshot,
): Promise<View> {
  for (let commit = readCommit(directory); ; ) {
    const { settings } = commit;
    const analysis = await withAnalyzer(await loadAnalysis(settings), checkAnalyzer(options.analyzer, settings));
    const shared = earlier?.();
    let snapshot: Snapshot | undefined;
    try {
      snapshot = new Snapshot(openSegments(directory, commit.segments, cache, shared?.segments));
      if (options.inMemory) loadWhole(snapshot, directory.name);
      return { commit, lexicon: new Lexicon(snapshot, settings, analysis) };
    } catch (error) {
      snapshot?.close(shared);
      // A writer may have committed, and removed this commit's files, since it was read.
      const latest = readCommit(directory);
      if (isSameCommit(latest, commit)) throw error;
      commit = latest;
    }
  }
}
