import { defineConfig } from "tsup";

export default defineConfig([
  {
    entry: { index: "src/index.ts", sample: "src/sample/main.ts", worker: "src/threads/worker.ts" },
    format: "esm",
    target: "node20",
    dts: { entry: { index: "src/index.ts" } },
    clean: ["!page/**"],
  },
  {
    entry: ["page/page.ts"],
    outDir: "dist/page",
    publicDir: "page/static",
    tsconfig: "page/tsconfig.json",
    format: "esm",
    platform: "browser",
    target: "es2022",
  },
]);
