// A payload is the one value that a document has in a number or date field. All are kept as doubles.

export type PayloadType = "integer" | "float" | "date";

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const ISO_DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:\d\d)?)?)?)?$/;

export const PAYLOAD_FORMS: Readonly<Record<PayloadType, string>> = {
  integer: "a whole number within ±2^53",
  float: "a number",
  date: "a date such as 2024-03-31 or 2024-03-31T12:00:00Z",
};

/** Milliseconds since 1970. A time with no zone is in UTC, so that it means the same on every machine. */
function parseDate(text: string): number {
  const parts = ISO_DATE.exec(text);
  if (parts === null) return NaN;
  const [, year, month = "01", day = "01", time = "00:00", zone = "Z"] = parts;
  // `Date.parse` would roll 30 February over into March.
  if (new Date(`${year}-${month}-${day}T00:00Z`).getUTCDate() !== Number(day)) return NaN;
  return Date.parse(`${year}-${month}-${day}T${time}${zone}`);
}

/** NaN if the text is not a value of the type. */
export function parsePayload(type: PayloadType, text: string): number {
  if (type === "date") return parseDate(text);
  const value = NUMBER.test(text) ? Number(text) : NaN;
  return (type === "integer" ? Number.isSafeInteger(value) : Number.isFinite(value)) ? value : NaN;
}
