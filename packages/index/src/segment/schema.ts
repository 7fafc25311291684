// How each field is indexed. docs/fields.md describes the types.
import { MillraceError } from "../errors.js";
import { CODES, type Code, type ListFormat } from "./postings/format.js";

/** Every {@link FieldType}. */
export const FIELD_TYPES = [
  "auto",
  "text",
  "tokens",
  "keyword",
  "integer",
  "float",
  "date",
  "boolean",
  "stored",
] as const;

/** How a field is indexed. */
export type FieldType = (typeof FIELD_TYPES)[number];

/** A code for each part of a list. Default: `"golomb"`. */
export interface PartCodes {
  readonly documents?: Code;
  readonly counts?: Code;
  readonly positions?: Code;
}

/** How the lists of a `text`, `auto` or `tokens` field are kept. See docs/codings.md. */
export interface ListOptions {
  /** Whether to keep where each word is, which phrases, proximity and snippets need. Default: as `counts`. */
  readonly positions?: boolean;
  /** Whether to keep how often a document has each word. If not, each counts once. Default: true. */
  readonly counts?: boolean;
  /** Any but `"packed"` is slower to search, and may be smaller. Default: `"packed"`. */
  readonly coding?: "packed" | Code | PartCodes;
  /** For coded lists: how many documents lie between skips, from 8 to 4096. Default: 64. */
  readonly skipQuantum?: number;
  /** For coded lists: the longest skip is 2 ^ this many quanta, from 0 to 16. Default: 8. */
  readonly skipHeight?: number;
}

/** A field's type, with options. */
export interface FieldSpec extends ListOptions {
  readonly type: FieldType;
  /** For `text`: also keep each value whole, for filters, sorting and facets. Default: false. */
  readonly keyword?: boolean;
}

/** By dotted name. The name `*` stands for every other field, which is otherwise only stored. */
export type SchemaOption = Readonly<Record<string, FieldType | FieldSpec>>;

/** Pairs, since a field may have any name. */
export type SchemaEntries = readonly (readonly [name: string, spec: FieldSpec])[];

const OTHERS = "*";
const AUTO: FieldSpec = { type: "auto" };
const STORED: FieldSpec = { type: "stored" };

/** A field of one of these names is a document's body, however short. Nobody sorts or counts by it. */
const BODIES = ["text", "body", "content"];

const LIST_OPTIONS = ["positions", "counts", "coding", "skipQuantum", "skipHeight"];
const PARTS = ["documents", "counts", "positions"] as const;
const DEFAULT_CODE: Code = "golomb";
const SKIP_OPTIONS = {
  skipQuantum: { least: 8, most: 4096, usual: 64 },
  skipHeight: { least: 0, most: 16, usual: 8 },
} as const;

export class Schema {
  /** Whether any field leaves out positions. */
  readonly dropsPositions: boolean;
  /** The fields that it names. */
  readonly declared: ReadonlyMap<string, FieldSpec>;
  readonly #others: FieldSpec;
  readonly #known: ReadonlyMap<string, FieldSpec>;

  constructor(entries: SchemaEntries | undefined) {
    const declared = new Map(entries);
    this.#others = declared.get(OTHERS) ?? (entries === undefined ? AUTO : STORED);
    this.dropsPositions = [...declared.values()].some((spec) => spec.positions === false);
    declared.delete(OTHERS);
    this.declared = declared;
    const body: FieldSpec = this.#others.type === "auto" ? { ...this.#others, type: "text" } : this.#others;
    this.#known = new Map([...BODIES.map((name) => [name, body] as const), ...declared]);
  }

  specOf(field: string): FieldSpec {
    return this.#known.get(field) ?? this.#others;
  }
}

/** Whether a field is cut into words. */
export function isText({ type }: FieldSpec): boolean {
  return type === "auto" || type === "text";
}

/** Whether a field has a column of whole values. */
export function hasValues({ type, keyword }: FieldSpec): boolean {
  return type === "text" ? keyword === true : type !== "tokens" && type !== "stored";
}

/** Of a spec that has been checked. `undefined` for the default. */
export function formatOf({ positions, counts, coding, skipQuantum, skipHeight }: FieldSpec): ListFormat | undefined {
  if (positions === undefined && coding === undefined) return undefined;
  const quantum = skipQuantum ?? SKIP_OPTIONS.skipQuantum.usual;
  const height = skipHeight ?? SKIP_OPTIONS.skipHeight.usual;
  return {
    hasCounts: counts ?? true,
    hasPositions: positions ?? true,
    coding: typeof coding === "object" ? { documents: DEFAULT_CODE, ...coding, quantum, height } : undefined,
  };
}

type Refuse = (problem: string) => never;

/** Gives a code to each of the parts that are `kept`, and to no other. */
function checkCoding(coding: Code | PartCodes, kept: readonly (keyof PartCodes)[], refuse: Refuse): PartCodes {
  if (typeof coding !== "object" || coding === null || Array.isArray(coding)) {
    const code = coding as Code;
    if (!CODES.includes(code))
      refuse(`must have one of the codings packed, ${CODES.join(", ")}, or a code for each part`);
    // Nearly all counts are 1 or 2, on which δ and ζ spend more than γ does.
    const counts = code === "delta" || code === "zeta" ? "gamma" : code;
    return Object.fromEntries(kept.map((part) => [part, part === "counts" ? counts : code]));
  }
  for (const [part, code] of Object.entries(coding)) {
    if (code === undefined) continue;
    if (!kept.includes(part as keyof PartCodes)) refuse(`has no "${part}" to code; it has ${kept.join(", ")}`);
    if (!CODES.includes(code)) refuse(`must have one of the codes ${CODES.join(", ")} for its ${part}`);
  }
  return Object.fromEntries(kept.map((part) => [part, coding[part] ?? DEFAULT_CODE]));
}

function checkListOptions(options: ListOptions, refuse: Refuse): ListOptions {
  const { counts = true, positions = counts, coding = "packed" } = options;
  for (const [option, value] of Object.entries({ counts, positions })) {
    if (typeof value !== "boolean") refuse(`must have true or false for "${option}"`);
  }
  if (positions && !counts) refuse("cannot have positions without counts");
  const kept = PARTS.filter((part) => ({ documents: true, counts, positions })[part]);
  const checked: { -readonly [Option in keyof ListOptions]: ListOptions[Option] } = {
    ...(!positions && { positions }),
    ...(!counts && { counts }),
    ...(coding !== "packed" && { coding: checkCoding(coding, kept, refuse) }),
  };
  for (const option of ["skipQuantum", "skipHeight"] as const) {
    const value = options[option];
    const { least, most, usual } = SKIP_OPTIONS[option];
    if (value === undefined) continue;
    if (coding === "packed") refuse(`can have "${option}" only with a coding, since packed lists have fixed blocks`);
    if (!Number.isInteger(value) || value < least || value > most) {
      refuse(`must have a whole number from ${least} to ${most} for "${option}"`);
    }
    if (value !== usual) checked[option] = value;
  }
  return checked;
}

/** Leaves out what is the default, so that two specs which mean the same are equal as JSON. */
function checkSpec(name: string, given: FieldType | FieldSpec): FieldSpec {
  const refuse = (problem: string): never => {
    throw new MillraceError("INVALID_ARGUMENT", `the schema's field "${name}" ${problem}`);
  };
  const { type, keyword, ...rest } = typeof given === "object" && given !== null ? given : { type: given };
  if (!FIELD_TYPES.includes(type)) refuse(`must have one of the types ${FIELD_TYPES.join(", ")}`);
  for (const [option, value] of Object.entries(rest)) {
    if (!LIST_OPTIONS.includes(option)) refuse(`has no option "${option}"`);
    if (value !== undefined && !isText({ type }) && type !== "tokens") {
      refuse(`can have the option "${option}" only if it is text, auto or tokens`);
    }
  }
  if (keyword && type !== "text") refuse('can have the option "keyword" only if it is text');
  return { type, ...(keyword && { keyword: true }), ...checkListOptions(rest, refuse) };
}

export function checkSchema(schema: SchemaOption): SchemaEntries {
  if (typeof schema !== "object" || schema === null || Array.isArray(schema)) {
    throw new MillraceError("INVALID_ARGUMENT", "a schema must be an object that gives each field's type");
  }
  return Object.keys(schema)
    .sort()
    .map((name) => [name, checkSpec(name, schema[name])]);
}
