// The parsers, each loaded when a record first needs it. A batch is read synchronously, so `import()` cannot do this.
import { createRequire } from "node:module";

interface Libraries {
  chardet: typeof import("chardet");
  "dot-properties": typeof import("dot-properties");
  htmlparser2: typeof import("htmlparser2");
  libmime: typeof import("libmime").default;
  libqp: typeof import("libqp").default;
  "markdown-it": typeof import("markdown-it").default;
  "node:zlib": typeof import("node:zlib");
  "smol-toml": typeof import("smol-toml");
  yaml: typeof import("yaml");
}

const loaded: Partial<Libraries> = {};

export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  loaded[name] ??= createRequire(import.meta.url)(name);
  return loaded[name] as Libraries[Name];
}
