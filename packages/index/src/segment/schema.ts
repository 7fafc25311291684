// How each field is indexed. docs/fields.md describes the types.
import { MillraceError } from "../errors.js";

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

/** A field's type, with options. */
export interface FieldSpec {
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

export class Schema {
  /** The fields that it names. */
  readonly declared: ReadonlyMap<string, FieldSpec>;
  readonly #others: FieldSpec;

  constructor(entries: SchemaEntries | undefined) {
    const declared = new Map(entries);
    this.#others = declared.get(OTHERS) ?? (entries === undefined ? AUTO : STORED);
    declared.delete(OTHERS);
    this.declared = declared;
  }

  specOf(field: string): FieldSpec {
    return this.declared.size === 0 ? this.#others : (this.declared.get(field) ?? this.#others);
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

/** Leaves out what is the default, so that two specs which mean the same are equal as JSON. */
function checkSpec(name: string, given: FieldType | FieldSpec): FieldSpec {
  const refuse = (problem: string): never => {
    throw new MillraceError("INVALID_ARGUMENT", `the schema's field "${name}" ${problem}`);
  };
  const { type, keyword, ...rest } = typeof given === "object" && given !== null ? given : { type: given };
  if (!FIELD_TYPES.includes(type)) refuse(`must have one of the types ${FIELD_TYPES.join(", ")}`);
  for (const option of Object.keys(rest)) refuse(`has no option "${option}"`);
  if (keyword && type !== "text") refuse('can have the option "keyword" only if it is text');
  return { type, ...(keyword && { keyword: true }) };
}

export function checkSchema(schema: SchemaOption): SchemaEntries {
  if (typeof schema !== "object" || schema === null || Array.isArray(schema)) {
    throw new MillraceError("INVALID_ARGUMENT", "a schema must be an object that gives each field's type");
  }
  return Object.keys(schema)
    .sort()
    .map((name) => [name, checkSpec(name, schema[name])]);
}
