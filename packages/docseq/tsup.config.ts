import { defineConfig } from "tsup";
import { leftToRunTime } from "../../scripts/build/left-to-run-time.js";
import manifest from "./package.json" with { type: "json" };

export default defineConfig({
  entry: ["src/index.ts", "src/internal.ts"],
  format: "esm",
  target: "node20",
  dts: true,
  clean: true,
  plugins: [leftToRunTime(Object.keys(manifest.peerDependencies))],
});
