export type { AddAllOptions, BuildProgress, CommitSummary, IndexWriter } from "./build/writer.js";
export { openWriter } from "./open-writer.js";
