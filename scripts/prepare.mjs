// The `prepare` script, by which npm builds the package that it packs, or installs from git.
import { execFileSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";

const { env } = process;

/** For `npm install -g git+…`, npm links its temporary clone into place, deletes the clone, and reports success. */
function isDoomedLink() {
  if (env.npm_config_global !== "true" || env._PACOTE_NO_PREPARE_ === undefined) return false;
  const link = join(env.npm_config_global_prefix, process.platform === "win32" ? "" : "lib", "node_modules/millrace");
  return existsSync(link) && realpathSync(link) === realpathSync(".");
}

// pnpm runs this after every install in the workspace, which needs no build.
if (env.npm_config_user_agent?.startsWith("pnpm")) process.exit();

if (isDoomedLink()) {
  console.error(
    "npm cannot install this globally from git. In a clone, run: npm pack && npm install -g ./millrace-*.tgz",
  );
  process.exit(1);
}

execFileSync(process.execPath, ["scripts/run.mjs", "build"], { stdio: "inherit" });
