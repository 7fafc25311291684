import { join } from "node:path";
import { type Answers, type Check, checkHitCounts, checkTopLists, scoreExhaustively } from "./checks.js";
import type { Trial } from "./compare.js";
import { findCorpus } from "./corpus/corpora.js";
import { cyrillicEntries, toCyrillic } from "./corpus/cyrillic.js";
import { writeEntries } from "./corpus/jsonl.js";
import type { TopList, Variant } from "./drivers/millrace.js";
import { MODES } from "./drivers/protocol.js";
import type { Driver } from "./engines/engine.js";
import { MILLRACE_CLI, MILLRACE_DRIVER, millraceDriver } from "./engines/millrace.js";
import { type Build, measureBuild } from "./measure/build.js";
import { measureSearches } from "./measure/search.js";
import type { Options } from "./options.js";
import type { Query } from "./queries/query.js";
import { progress, run } from "./run.js";

export interface Scenario extends Answers {
  /** The scenario that this one's figures are divided by. */
  counterpart?: string;
  /** Absent where the build is not what differs. */
  build?: Build;
}

export interface Scenarios {
  corpus: string;
  scenarios: Scenario[];
  checks: Check[];
}

const COMMITS = 20;
const INDEX_OVER_CACHE = 4;

/** Measures Millrace as people run it, beside the plain case that the comparison measures. */
export async function runScenarios({ corpus, queries, work }: Trial, options: Options): Promise<Scenarios> {
  const checks: Check[] = [];
  const dirOf = (index: string): string => join(work, `scenario-${index}`);

  function build(index: string, file: string, driver: Driver = millraceDriver()): Build {
    progress(`${corpus.name}: building the ${index} index`);
    return measureBuild(driver, file, dirOf(index), options.rebuild);
  }

  const exhaustive = new Map<string, TopList[]>();

  /** Neither the script, the cache nor the segments may change a score, so only stemming needs lists of its own. */
  function expectedOf(index: string): TopList[] {
    const reference = index === "stored" ? index : "plain";
    let lists = exhaustive.get(reference);
    if (!lists) {
      progress(`${corpus.name}: scoring the ${reference} index exhaustively`);
      lists = scoreExhaustively(dirOf(reference), queries);
      exhaustive.set(reference, lists);
    }
    return lists;
  }

  function search(name: string, index: string, variant: Variant = {}, asked: readonly Query[] = queries): Answers {
    progress(`${corpus.name}: measuring ${name}`);
    // No search option changes a count.
    const modes = variant.search ? (["top10"] as const) : MODES;
    if (!variant.search) checks.push(checkTopLists(name, dirOf(index), asked, expectedOf(index), variant));
    return {
      name,
      searches: measureSearches(millraceDriver([], variant), dirOf(index), asked, options.seconds, modes),
    };
  }

  const plain = { build: build("plain", corpus.file), ...search("plain", "plain") };

  // Only 1x has a published form; any other corpus stands in for its own.
  const raw = corpus.name === "1x" ? await findCorpus("raw", options.cache) : corpus;
  const storing = millraceDriver(["--language", "en"]);
  const stored = { build: build("stored", raw.file, storing), ...search("stored, English", "stored") };
  const snippets = search("snippets", "stored", { search: { snippets: true } });
  const best = search("best scorer", "stored", { search: { scorer: "best" } });

  const cyrillicFile = join(work, "cyrillic.jsonl");
  await writeEntries(cyrillicFile, cyrillicEntries(corpus.file));
  const cyrillicQueries = queries.map((query) => ({ ...query, text: toCyrillic(query.text) }));
  const cyrillic = { build: build("cyrillic", cyrillicFile), ...search("Cyrillic", "cyrillic", {}, cyrillicQueries) };

  const cacheMB = Math.ceil(plain.build.indexMB / INDEX_OVER_CACHE);
  const smallCache = search(`${cacheMB} MB cache`, "plain", { open: { cacheMB } });

  build("segmented", corpus.file, {
    ...millraceDriver(),
    index: (file, dir) => [...MILLRACE_DRIVER, "segments", file, dir, String(COMMITS)],
  });
  const { segments }: { segments: number } = JSON.parse(run([...MILLRACE_CLI, "stats", dirOf("segmented"), "--json"]));
  const segmented = search(`${segments} segments`, "segmented");

  checks.push(...[withQueries(cyrillic, queries), smallCache, segmented].map((other) => checkHitCounts(plain, other)));
  const overPlain = [stored, cyrillic, smallCache, segmented].map((other) => ({ ...other, counterpart: plain.name }));
  const overStored = [snippets, best].map((other) => ({ ...other, counterpart: stored.name }));
  return { corpus: corpus.name, scenarios: [plain, ...overPlain, ...overStored], checks };
}

/** Puts the original texts back on rewritten queries, since hit counts are matched by text. */
function withQueries(answers: Answers, originals: readonly Query[]): Answers {
  const { name, searches } = structuredClone(answers);
  for (const { queries } of Object.values(searches)) {
    for (const [i, query] of queries.entries()) query.text = originals[i].text;
  }
  return { name, searches };
}
