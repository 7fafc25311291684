import { copyFile } from "node:fs/promises";
import { defineConfig } from "tsup";

const TYPED = { index: "src/index.ts", "low-level": "src/low-level.ts", internal: "src/internal.ts" };

export default defineConfig({
  entry: { ...TYPED, jobs: "src/build/jobs.ts", fetcher: "src/cluster/network/fetcher.ts" },
  format: "esm",
  target: "node20",
  dts: { entry: TYPED },
  clean: true,
  // Importing a CommonJS package starts Node's parser of exports, which would slow the start of every search.
  noExternal: ["sorted-btree"],
  onSuccess: () => copyFile("node_modules/sorted-btree/LICENSE", "dist/sorted-btree.LICENSE"),
});
