// What `--facet` asks for.
import type { Coordinator, DateUnit, FacetOptions, Index } from "@millrace/index";

/** Reads each `field` or `field:interval`. A name may hold a colon, as `dc:year` does. The search checks the interval. */
export function readFacets(texts: readonly string[], index: Index | Coordinator): Record<string, FacetOptions> {
  const known = [...index.fields, ...index.values.map(({ name }) => name)];
  return Object.fromEntries(
    texts.map((text): [string, FacetOptions] => {
      const colon = text.lastIndexOf(":");
      if (colon < 0 || known.includes(text)) return [text, {}];
      const width = text.slice(colon + 1);
      return [text.slice(0, colon), { interval: Number(width) || (width as DateUnit) }];
    }),
  );
}
