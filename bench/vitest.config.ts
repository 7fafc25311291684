import { defineConfig } from "vitest/config";
import { COMMON } from "../vitest.config.js";

/** These start the benchmark itself many times, and so are kept out of `npm test`. */
export default defineConfig({ test: { ...COMMON, include: ["bench/**/*.test.ts"] } });
