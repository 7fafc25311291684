// Fuzzes the parsers: node test/fuzz/run.mjs [--seconds N] [--seed N] [--samples FOLDER] [TARGET...]
// The targets are named in fuzz.test.ts. The files under FOLDER are mutated beside the built-in samples.
import { spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

/** No loop or regular expression can be interrupted from within, so a case that lasts this long is ended from here. */
const HANG_MS = 60_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "60" },
    seed: { type: "string", default: String(randomInt(2 ** 30)) },
    samples: { type: "string" },
  },
});
if (!(Number(values.seconds) > 0 && /^\d+$/.test(values.seed))) {
  console.error("--seconds must be above 0, and --seed a whole number");
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "millrace-fuzz-"));
const currentCase = join(scratch, "case");
writeFileSync(currentCase, "");
console.log(`Seed ${values.seed}, ${values.seconds} s a target`);

const vitest = spawn(
  process.execPath,
  [
    "node_modules/vitest/vitest.mjs",
    "run",
    "test/fuzz",
    "--pool=threads",
    "--disable-console-intercept",
    "-t",
    `^(${positionals.join("|") || ".*"})$`,
  ],
  {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    stdio: "inherit",
    env: {
      ...process.env,
      SEED: values.seed,
      FUZZ_SECONDS: values.seconds,
      FUZZ_SAMPLES: values.samples && resolve(values.samples),
      FUZZ_CASE_FILE: currentCase,
      TMPDIR: scratch,
    },
  },
);
const watchdog = setInterval(() => {
  if (Date.now() - statSync(currentCase).mtimeMs < HANG_MS) return;
  console.error(`This case hangs: ${readFileSync(currentCase, "utf8")}`);
  vitest.kill("SIGKILL");
}, 1000);
vitest.on("exit", (code) => {
  clearInterval(watchdog);
  rmSync(scratch, { recursive: true });
  process.exitCode = code ?? 1;
});
