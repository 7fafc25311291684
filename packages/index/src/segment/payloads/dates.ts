// Dates as text. A time with no zone is in UTC, so that it means the same on every machine.

/** The stretch of time that a date names, in milliseconds since 1970: "2024-03" is all of March. `end` is past it. */
export type Period = readonly [start: number, end: number];

const DAY = String.raw`(\d{4})(?:([-/])(\d\d)(?:\2(\d\d)`;
const TIME = String.raw`(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,12}))?)? ?(?:Z|([-+])(\d\d)(?::?(\d\d))?)?)?`;
const DATE = new RegExp(`^${DAY}${TIME})?)?$`, "i");

const MINUTE = 60_000;

/** Parts past their range carry over. Unlike `Date.UTC`, this does not take a year below 100 to be in the 1900s. */
export function utc(year: number, month: number = 0, day: number = 1): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

/** Reads ISO 8601, from a year alone to a time with a zone. `undefined` if the text is no such date. */
export function parsePeriod(text: string): Period | undefined {
  const parts = DATE.exec(text);
  if (parts === null) return undefined;
  const [, year, , month, day, hour, minute, second, fraction, sign, zoneHours = "0", zoneMinutes = "0"] = parts;
  if (month === undefined) return [utc(+year), utc(+year + 1)];
  if (+month < 1 || +month > 12) return undefined;
  if (day === undefined) return [utc(+year, +month - 1), utc(+year, +month)];
  const midnight = utc(+year, +month - 1, +day);
  if (+day < 1 || midnight >= utc(+year, +month)) return undefined;
  if (hour === undefined) return [midnight, utc(+year, +month - 1, +day + 1)];
  if (+hour > 23 || +minute > 59 || +second > 60 || +zoneHours > 23 || +zoneMinutes > 59) return undefined;
  const zone = (+zoneHours * 60 + +zoneMinutes) * (sign === "-" ? -1 : 1);
  const milliseconds = 1000 * +(second ?? 0) + +(fraction ?? "").padEnd(3, "0").slice(0, 3);
  const start = midnight + (+hour * 60 + +minute - zone) * MINUTE + milliseconds;
  if (second === undefined) return [start, start + MINUTE];
  return [start, start + (fraction === undefined ? 1000 : 1)];
}

/** The day alone, if the time is midnight. */
export function formatDate(milliseconds: number): string {
  return new Date(milliseconds).toISOString().replace("T00:00:00.000Z", "");
}
