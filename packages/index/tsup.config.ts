import { defineConfig } from "tsup";

export default defineConfig({
  entry: { index: "src/index.ts", jobs: "src/build/jobs.ts" },
  format: "esm",
  target: "node20",
  dts: { entry: { index: "src/index.ts" } },
  clean: true,
});
