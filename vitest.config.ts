import { configDefaults, defineConfig } from "vitest/config";

export const COMMON = { setupFiles: ["test/seed.ts"], maxWorkers: "100%", testTimeout: 60_000, hookTimeout: 60_000 };

export default defineConfig({
  test: {
    projects: [
      // The engine's files share processes, which saves compiling its kernels and warming them up for each.
      {
        test: {
          ...COMMON,
          name: "engine",
          include: ["packages/index/{src,test}/**/*.test.ts"],
          isolate: false,
          // Many of its tests close a writer with changes on purpose.
          execArgv: ["--disable-warning=MILLRACE_UNCOMMITTED"],
          restoreMocks: true,
          unstubEnvs: true,
        },
      },
      {
        test: {
          ...COMMON,
          name: "rest",
          include: ["{packages,apps}/*/{src,test}/**/*.test.ts", "test/**/*.test.ts"],
          // Those of installing take minutes. `npm run test:install` runs them.
          exclude: [...configDefaults.exclude, "packages/index/**", "test/install/**"],
        },
      },
    ],
  },
});
