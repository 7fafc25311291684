export type { WorkerOptions } from "./build/remote/worker.js";
export type { AddAllOptions, BuildProgress, CloseOptions, CommitSummary, IndexWriter } from "./build/writer.js";
export { openWriter, startWorker } from "./open-writer.js";
