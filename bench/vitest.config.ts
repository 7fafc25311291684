import { defineConfig } from "vitest/config";
import common from "../vitest.config.js";

/** These start the benchmark itself many times, and so are kept out of `npm test`. */
export default defineConfig({ test: { ...common.test, include: ["bench/**/*.test.ts"] } });
