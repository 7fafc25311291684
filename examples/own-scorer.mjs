// A scorer of your own: the sooner a match comes in its field, the better.

import { MemoryDirectory, openIndex, openWriter } from "@millrace/index";
import { BaseScorer } from "@millrace/index/low-level";

class EarlyMatchScorer extends BaseScorer {
  usesIntervals = true;

  score(field) {
    let sum = 0;
    for (const name of field === undefined ? this.iterator.fields : [field]) {
      const first = this.iterator.intervalIterator(name).nextInterval();
      if (first !== null) sum += 1 / (1 + first.left);
    }
    return sum;
  }

  copy() {
    return new EarlyMatchScorer();
  }
}

const directory = new MemoryDirectory();
const writer = await openWriter(directory);
await writer.add({ id: "late", text: "down by the mill" });
await writer.add({ id: "early", text: "mill by the river" });
await writer.commit();
await writer.close();

const index = await openIndex(directory);
for (const { id, score } of index.search("mill", { scorer: new EarlyMatchScorer() }).hits)
  console.log(`${id}: ${score}`);
await index.close();
