export type { CheckReport } from "./build/check.js";
export type { AddAllOptions, BuildProgress, CloseOptions, CommitSummary, IndexWriter } from "./build/writer.js";
export { checkIndex, openWriter } from "./open-writer.js";
