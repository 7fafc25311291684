import { configDefaults, defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/{src,test}/**/*.test.ts", "test/**/*.test.ts"],
    // These take minutes. `npm run test:install` runs them.
    exclude: [...configDefaults.exclude, "test/install/**"],
    setupFiles: ["test/seed.ts"],
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
