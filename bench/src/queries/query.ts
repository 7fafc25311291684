export const KINDS = ["intersection", "union", "phrase", "mixed"] as const;
export type Kind = (typeof KINDS)[number];

export interface Query {
  text: string;
  kind: Kind;
  source: "corpus" | "file";
  /** For whoever reads the JSON report. */
  tags: string[];
}

/** Goes by the text and not by tags, so that no engine is handed an operator it lacks. A lone word is "mixed". */
export function kindOf(text: string): Kind {
  if (/^\+[\p{L}\p{N}]+( \+[\p{L}\p{N}]+)+$/u.test(text)) return "intersection";
  if (/^[\p{L}\p{N}]+( [\p{L}\p{N}]+)+$/u.test(text)) return "union";
  return /^"[^"]+"$/.test(text) ? "phrase" : "mixed";
}
