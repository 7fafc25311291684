import { readFileSync } from "node:fs";
import { inputError, invalidArgument } from "../errors.js";
import { library } from "../libraries.js";
import { type Metadata, recordOf } from "../raw-record.js";
import { decodeRecord } from "../text/decode.js";

/** An object; or strings, each of which is `key=value` or else the path of a properties file. */
export type Properties =
  Readonly<Record<string, string | number | boolean | readonly string[] | undefined>> | readonly string[] | string;

/** What stands before a class's name in its full name. */
const PACKAGE: string = "millrace.docseq";

/**
 * The properties that concern the class `className`, whose keys are `known`. Keys are in any case, and may be qualified
 * by the class, or by the start of its full name. A key that names the class wins, and must be known.
 */
export function parseProperties(properties: Properties, className: string, known: readonly string[]): Metadata {
  const fullName = `${PACKAGE}.${className}`.toLowerCase();
  const general: Record<string, string> = {};
  const specific: Record<string, string> = {};
  for (const [written, value] of entriesOf(properties)) {
    const names = written.trim().toLowerCase().split(".");
    const key = names.pop() as string;
    const qualifier = names.join(".");
    if (qualifier === fullName || qualifier === className.toLowerCase()) {
      if (!known.includes(key))
        throw invalidArgument(`unknown property "${written}": the keys are ${known.join(", ")}`);
      specific[key] = value;
    } else if (known.includes(key) && (qualifier === "" || fullName.startsWith(`${qualifier}.`))) general[key] = value;
  }
  return { ...general, ...specific };
}

function entriesOf(properties: Properties): [key: string, value: string][] {
  if (typeof properties === "string") return entriesOf([properties]);
  if (!Array.isArray(properties)) {
    return Object.entries(properties).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]));
  }
  return properties.flatMap((text: string): [string, string][] => {
    const equals = text.indexOf("=");
    return equals === -1 ? readFile(text) : [[text.slice(0, equals), text.slice(equals + 1).trim()]];
  });
}

function readFile(path: string): [string, string][] {
  try {
    const text = decodeRecord(recordOf(readFileSync(path), {}, { name: path }), {});
    const lines = library("dot-properties").parseLines(text.replace(/\r\n?/g, "\n"));
    return lines.flatMap((line) => (Array.isArray(line) ? [[line[0], line[1].trim()]] : []));
  } catch (error) {
    throw inputError(path, error);
  }
}
