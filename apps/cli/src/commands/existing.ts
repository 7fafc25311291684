import { hasShards, type IndexStats, type IndexWriter, openIndex, openWriter } from "@millrace/index";

export async function statsOf(dir: string): Promise<IndexStats> {
  const index = await openIndex(dir);
  try {
    return index.stats();
  } finally {
    await index.close();
  }
}

/** A misspelt folder is an error, where `openWriter` would create an index in it. */
export async function openExisting(dir: string): Promise<IndexWriter> {
  // The writer says best why it cannot change a shard or a cluster.
  if (!(await hasShards(dir))) await (await openIndex(dir)).close();
  return openWriter(dir);
}
