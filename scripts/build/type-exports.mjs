// tsup's declarations lose the `type` of `export type { SomeClass }`, and so promise a value that the module lacks.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const EXPORT_LIST = /(?<=^export \{ )[^}]+(?= \})/gm;

/** In the declarations of a built module, marks as a type each export that is not there when it runs. */
export async function markTypeExports(module) {
  const values = await import(pathToFileURL(module));
  const file = module.replace(/\.js$/, ".d.ts");
  const mark = (item) => (item.startsWith("type ") || item.split(" ").at(-1) in values ? item : `type ${item}`);
  writeFileSync(
    file,
    readFileSync(file, "utf8").replace(EXPORT_LIST, (list) => list.split(", ").map(mark).join(", ")),
  );
}
