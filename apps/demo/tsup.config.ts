import { readFileSync, writeFileSync } from "node:fs";
import { defineConfig } from "tsup";

/** What the page has a copy of. Their licences ask to go with it. */
const BUNDLED = ["preact", "@fontsource-variable/inter", "@fontsource-variable/source-serif-4"];

export default defineConfig([
  {
    entry: { index: "src/index.ts", sample: "src/sample/main.ts", "millrace-searcher": "src/threads/worker.ts" },
    format: "esm",
    target: "node20",
    dts: { entry: { index: "src/index.ts" } },
    clean: ["!page/**"],
  },
  {
    entry: ["page/page.tsx", "page/page.css"],
    outDir: "dist/page",
    publicDir: "page/static",
    tsconfig: "page/tsconfig.json",
    format: "esm",
    platform: "browser",
    target: "es2022",
    minify: true,
    loader: { ".woff2": "file" },
    async onSuccess() {
      const licences = BUNDLED.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`);
      writeFileSync("dist/page/licences.txt", licences.join("\n\n"));
    },
  },
]);
