import type { FieldSpec } from "@millrace/index";
import { FIELD_TYPES } from "@millrace/index/internal";
import { InvalidArgumentError } from "commander";

const SWITCHES: ReadonlyMap<string, object> = new Map<string, object>([
  ["keyword", { keyword: true }],
  ["no-positions", { positions: false }],
  ["no-counts", { counts: false }],
  ...["packed", "unary", "gamma", "delta", "zeta", "golomb"].map((coding) => [coding, { coding }] as const),
]);

function optionOf(word: string): object {
  const [, name, number] = /^(quantum|height)=(\d+)$/.exec(word) ?? [];
  const option = name ? { [name === "quantum" ? "skipQuantum" : "skipHeight"]: Number(number) } : SWITCHES.get(word);
  if (option !== undefined) return option;
  throw new InvalidArgumentError(`"${word}" must be one of ${[...SWITCHES.keys()].join(", ")}, quantum=N or height=N.`);
}

/** Reads `name:type+option,…`. A name may hold colons, as `dc:title` does. */
export function parseSchema(text: string): Record<string, FieldSpec> {
  const schema = new Map<string, FieldSpec>();
  for (const entry of text.split(",")) {
    const colon = entry.lastIndexOf(":");
    const name = entry.slice(0, Math.max(0, colon)).trim();
    const [word, ...options] = entry
      .slice(colon + 1)
      .split("+")
      .map((each) => each.trim());
    const type = FIELD_TYPES.find((each) => each === word);
    if (name === "" || type === undefined) {
      throw new InvalidArgumentError(`"${entry}" must be name:type, with one of the types ${FIELD_TYPES.join(", ")}.`);
    }
    if (schema.has(name)) throw new InvalidArgumentError(`It names "${name}" twice.`);
    schema.set(name, Object.assign({ type }, ...options.map(optionOf)));
  }
  return Object.fromEntries(schema);
}
