import { serve } from "@millrace/demo";
import { openInputs } from "@millrace/docseq";
import { BM25Scorer, openIndex, openWriter, startWorker } from "@millrace/index";
import type { BaseScorer } from "@millrace/index/low-level";
import type { QueueWorker } from "@millrace/streamer";

export async function use(): Promise<[string, string, QueueWorker]> {
  const writer = await openWriter("idx");
  await writer.addAll(await openInputs(["notes"]));
  const scorer = new BM25Scorer() satisfies BaseScorer;
  const { hits } = (await openIndex("idx")).search("water", { scorer });
  // @ts-expect-error: it would pass if the types had decayed to `any`.
  hits[0].score satisfies string;
  // @ts-expect-error: likewise for a type that comes from another package.
  await writer.addAll(1);
  return [hits[0].id, (await serve("idx")).url, await startWorker("redis://localhost")];
}
