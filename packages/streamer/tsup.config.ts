import { defineConfig } from "tsup";
import { leftToRunTime } from "../../scripts/build/left-to-run-time.js";
import manifest from "./package.json" with { type: "json" };

export default defineConfig({
  entry: { index: "src/index.ts", internal: "src/internal.ts", "millrace-worker": "src/worker.ts" },
  format: "esm",
  target: "node20",
  dts: { entry: ["src/index.ts", "src/internal.ts"] },
  clean: true,
  plugins: [leftToRunTime(Object.keys(manifest.peerDependencies))],
});
