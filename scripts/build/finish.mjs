// What a package's build does after tsup, in the package's folder.
import { readFileSync } from "node:fs";
import { addCommonJs } from "./commonjs.mjs";
import { markTypeExports } from "./type-exports.mjs";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(exports).filter((entry) => entry.require !== undefined);

for (const entry of entries) await markTypeExports(entry.default);
addCommonJs(entries);
