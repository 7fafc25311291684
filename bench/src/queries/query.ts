/** The classes written in the search-box syntax. */
export const BOOLEAN_KINDS = ["intersection", "union", "phrase", "mixed"] as const;

/** The others are proximity queries, written in the interval syntax. */
export const KINDS = [...BOOLEAN_KINDS, "ordered", "unordered"] as const;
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
  if (/^\([\p{L}\p{N}]+( < [\p{L}\p{N}]+)+\)~\d+$/u.test(text)) return "ordered";
  if (/^\([\p{L}\p{N}]+( [\p{L}\p{N}]+)+\)~\d+$/u.test(text)) return "unordered";
  return /^"[^"]+"$/.test(text) ? "phrase" : "mixed";
}

export function isProximity(text: string): boolean {
  const kind = kindOf(text);
  return kind === "ordered" || kind === "unordered";
}
