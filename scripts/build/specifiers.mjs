/** As tsup writes them: `from "x"` at the end of a statement, `import "x"` at the start of one, and `import("x")`. */
const SPECIFIER = /(?<=^(?:import|export|})[^"'\n]* from ["']|^import ["']|\bimport\(["'])[^"'\n]+/gm;

/** Built code or declarations, with the name of each imported module replaced by what `map` gives for it. */
export function mapSpecifiers(code, map) {
  return code.replace(SPECIFIER, (specifier) => map(specifier));
}
