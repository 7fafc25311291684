// The commit file names the segments that make up the index. Replacing it is the one step that changes an index.
import type { StemmerName } from "../analysis/stemmers.js";
import { MillraceError } from "../errors.js";
import { type Directory, randomName } from "../storage/directory.js";
import { FileReader } from "../storage/file-reader.js";
import { PageCache } from "../storage/page-cache.js";
import type { PayloadType } from "./payloads.js";

export const COMMIT_FILE = "millrace.commit";

export const FIELD_TYPES = ["text", "tokens", "integer", "float", "date", "stored"] as const;

/** How a field is indexed. See docs/api.md. */
export type FieldType = (typeof FIELD_TYPES)[number];

/** Fixed when an index is created. */
export interface Settings {
  readonly language?: string;
  /** Apart from the language, so that one which gains a stemmer later does not change its old indexes. */
  readonly stemmer?: StemmerName;
  readonly store: boolean;
  /** Pairs, since a field may have any name. Absent when every field is text. */
  readonly schema?: readonly (readonly [name: string, type: FieldType])[];
}

export interface Deletions {
  readonly file: string;
  readonly count: number;
}

export interface SegmentEntry {
  readonly file: string;
  readonly bytes: number;
  /** With the deleted ones. */
  readonly documents: number;
  readonly deletions?: Deletions;
}

export interface Commit {
  readonly generation: number;
  readonly settings: Settings;
  /** In document order. */
  readonly segments: readonly SegmentEntry[];
}

export function newFileName(kind: "segment" | "deleted"): string {
  return `${randomName()}.${kind}`;
}

export function isPayloadType(type: FieldType | undefined): type is PayloadType {
  return type === "integer" || type === "float" || type === "date";
}

export function payloadFields({ schema = [] }: Settings): string[] {
  return schema.flatMap(([name, type]) => (isPayloadType(type) ? [name] : []));
}

export function filesOf(segments: readonly SegmentEntry[]): string[] {
  return segments.flatMap(({ file, deletions }) => (deletions ? [file, deletions.file] : [file]));
}

export function liveDocuments({ documents, deletions }: SegmentEntry): number {
  return documents - (deletions?.count ?? 0);
}

/** `undefined` if the directory holds no index. */
export function findCommit(directory: Directory): Commit | undefined {
  const file = FileReader.open(directory, COMMIT_FILE, new PageCache(0));
  try {
    return file?.readFooter<Commit>();
  } finally {
    file?.close();
  }
}

export function readCommit(directory: Directory): Commit {
  const commit = findCommit(directory);
  if (commit !== undefined) return commit;
  throw new MillraceError("NOT_AN_INDEX", `${directory.name} is not an index: ${whyNoIndex(directory)}`);
}

function whyNoIndex(directory: Directory): string {
  try {
    return directory.list() === undefined ? "there is no such folder" : `it has no ${COMMIT_FILE} file`;
  } catch {
    return "it is not a folder that can be read";
  }
}
