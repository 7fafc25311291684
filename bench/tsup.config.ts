import { defineConfig } from "tsup";

export default defineConfig({
  entry: ["src/main.ts", "src/drivers/{millrace,minisearch,flexsearch}.ts"],
  format: "esm",
  target: "node20",
  clean: true,
});
