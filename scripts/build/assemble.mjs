// Makes the root package, which is what an install from git gets. It is a copy of each package's build, in which the
// packages import one another by path. So it runs the same code as the tarballs, split in the same way.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { mapSpecifiers } from "./specifiers.mjs";

const FOLDERS = ["packages/streamer", "packages/docseq", "packages/index", "apps/demo", "apps/cli"];

/** The path from a copy's `dist` to the file that a specifier such as `@millrace/index/low-level` names. */
function pathOf(specifier, extension) {
  const [scope, name, entry = "index"] = specifier.split("/");
  return scope === "@millrace" ? `../../${name}/dist/${entry}${extension}` : specifier;
}

rmSync("dist", { recursive: true, force: true });
for (const folder of FOLDERS) {
  // The packages find their threads and their page in a folder named `dist`.
  const copy = `dist/${posix.basename(folder)}/dist`;
  const { files } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  cpSync(`${folder}/dist`, copy, { recursive: true });
  for (const file of readdirSync(copy)) {
    const path = `${copy}/${file}`;
    if (files.includes(`!dist/${file}`)) rmSync(path);
    else if (/\.(js|c?ts)$/.test(file)) {
      const extension = file.endsWith(".cts") ? ".cjs" : ".js";
      writeFileSync(
        path,
        mapSpecifiers(readFileSync(path, "utf8"), (specifier) => pathOf(specifier, extension)),
      );
    }
  }
}
