import type { Options } from "tsup";

type Plugin = NonNullable<Options["plugins"]>[number];

/**
 * Hides the `import()` of these packages from the bundler of a user's app, which would stop at one that is not
 * installed, and break one that reads its own files. They are looked for when they are needed, as without a bundle.
 * A minifier sees through `String("name")`, but not through `slice`.
 */
export function leftToRunTime(names: readonly string[]): Plugin {
  return {
    name: "left-to-run-time",
    renderChunk: (code) => ({
      code: code.replace(/\bimport\("([^"]+)"\)/g, (call, name) =>
        names.includes(name) ? `import(/* webpackIgnore: true */ /* @vite-ignore */ "${name}".slice(0))` : call,
      ),
    }),
  };
}
