import type { Comparison, EngineResult } from "../compare.js";
import { MODES } from "../drivers/protocol.js";
import type { Startup } from "../measure/startup.js";
import { ratio } from "../statistics.js";
import { type Cell, checksReport, formatCell, table } from "./markdown.js";
import { BUILD_ROWS, BUILD_SECONDS, MODE_LABELS, meanRows, type Row, searchRows, UNMERGED_SECONDS } from "./rows.js";

const RIVALS = ["lucene", "tantivy"];

/** About as many rounds as Lucene takes to reach its full speed. */
const WARM_ROUNDS = 15;
const NEED_WARMING = ["millrace", "lucene"];

/** Returns paragraphs of Markdown. */
export function comparisonReport({ corpus, corpusMB, engines, startup, checks }: Comparison): string[] {
  const section = (title: string, rows: Row[]): string[] => [`### ${title}`, sideBySide(engines, rows)];
  const hasFile = engines[0].searches.count?.queries.some(({ source }) => source === "file");
  const bySource = [
    ...section("Best of rounds, generated queries only, mean µs", meanRows("best", "corpus")),
    ...section("Best of rounds, the file's queries only, mean µs", meanRows("best", "file")),
  ];
  return [
    `## ${corpus} (${formatCell(corpusMB)} MB)`,
    engines.map(describe).join("\n"),
    ...engines.filter(isCold).map(({ name }) => `**${name} ran too few rounds to warm up: raise --seconds.**`),
    ...section("Best of rounds, mean µs", meanRows("best")),
    ...(hasFile ? bySource : []),
    ...section("First pass in a fresh process, mean µs", meanRows("first")),
    ...section(
      "p99, µs",
      searchRows(({ p99 }, kind) => p99[kind]),
    ),
    ...section("Build", [...BUILD_ROWS, UNMERGED_SECONDS]),
    ...(startup ? startupReport(startup) : []),
    ...checksReport(checks),
  ];
}

export function growthReport(small: Comparison, large: Comparison): string[] {
  const rows = small.engines.flatMap((engine): Cell[][] => {
    const grown = large.engines.find(({ name }) => name === engine.name);
    if (!grown) return [];
    const [before, after] = [engine, grown].map(BUILD_SECONDS.read);
    return [[engine.name, before, after, ratio(after, before)]];
  });
  const header = ["", `${small.corpus}, s`, `${large.corpus}, s`, "ratio"];
  return [`## Build time of ${large.corpus} over ${small.corpus}`, table(header, rows)];
}

function isCold({ name, searches }: EngineResult): boolean {
  return NEED_WARMING.includes(name) && Object.values(searches).some(({ rounds }) => rounds < WARM_ROUNDS);
}

function describe({ name, version, searches, build, kept }: EngineResult): string {
  const rounds = MODES.map((mode) => `${searches[mode]?.rounds} (${MODE_LABELS[mode]})`).join(", ");
  const line = `- ${name}: ${version}. ${searches.count?.queries.length} queries; rounds: ${rounds}.`;
  if (kept) return `${line} All figures are from an earlier run.`;
  return build.kept ? `${line} The index is from an earlier run.` : line;
}

/** Each engine's figure, then Millrace's over each peer's and over the better of its two rivals'. */
function sideBySide(engines: EngineResult[], rows: Row[]): string {
  const ours = engines.find(({ name }) => name === "millrace");
  const peers = engines.filter((engine) => engine !== ours);
  const rivals = peers.filter(({ name }) => RIVALS.includes(name));
  const divisors = peers.map((peer) => ({ title: `÷ ${peer.name}`, among: [peer] }));
  if (rivals.length === RIVALS.length) divisors.unshift({ title: "÷ best rival", among: rivals });

  const header = ["", ...engines.map(({ name }) => name), ...(ours ? divisors.map(({ title }) => title) : [])];
  const body = rows.map(({ label, read }): Cell[] => {
    const ratios = ours ? divisors.map(({ among }) => ratio(read(ours), least(among.map(read)))) : [];
    return [label, ...engines.map(read), ...ratios];
  });
  return table(header, body);
}

function least(values: (number | undefined)[]): number | undefined {
  const known = values.filter((value) => value !== undefined);
  return known.length > 0 ? Math.min(...known) : undefined;
}

function startupReport({ query, search, bareNode }: Startup): string[] {
  const header = ["query", "`millrace search`, ms", "`node -e 0`, ms", "ratio"];
  return ["### A whole process", table(header, [[query, search, bareNode, search / bareNode]])];
}
