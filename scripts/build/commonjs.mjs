// Gives each of a built package's entries a CommonJS twin. It requires the ES module, so that a process has one copy
// of every class and of the kernels' memory. TypeScript needs declarations that are CommonJS all the way down.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { mapSpecifiers } from "./specifiers.mjs";

/** `entries` are values of the manifest's `exports`. */
export function addCommonJs(entries) {
  for (const entry of entries) {
    writeFileSync(entry.require, `module.exports = require("./${basename(entry.default)}");\n`);
  }
  for (const file of readdirSync("dist").filter((name) => name.endsWith(".d.ts"))) {
    const declarations = mapSpecifiers(readFileSync(`dist/${file}`, "utf8"), (specifier) =>
      specifier.startsWith(".") ? specifier.replace(/\.js$/, ".cjs") : specifier,
    );
    writeFileSync(`dist/${file.replace(/ts$/, "cts")}`, declarations);
  }
}
