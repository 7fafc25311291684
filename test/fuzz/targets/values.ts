// Dates and numbers, against `Date` and `Intl`.
import { equal, match, ok } from "node:assert/strict";
import fc from "fast-check";
import { DATE_ORDERS, respellDate } from "../../../packages/docseq/src/values/dates.js";
import { DECIMAL_MARKS, respellNumber } from "../../../packages/docseq/src/values/numbers.js";
import { target } from "../harness.js";
import { mutated } from "../inputs.js";

const LOCALES = {
  "en-US": "mdy",
  "en-GB": "dmy",
  "en-IN": "dmy",
  de: "dmy",
  "de-CH": "dmy",
  fr: "dmy",
  it: "dmy",
  nl: "dmy",
  es: "dmy",
  pt: "dmy",
  ja: "ymd",
} as const;

const texts = mutated({
  samples: [
    "Sun, 31 Mar 2024 14:30:00 +0200",
    "3/31/24 1:05 pm EST",
    "29.02.2024",
    "2024年3月31日",
    "1,234.5",
    "(1.234,5)",
    "1e3",
  ],
  tokens: [..."0123456789:/-+.,' eT²５−", "000", "24", "60", "Feb", "am", "GMT", "UTC+1"],
});

const cases = fc.record({
  text: texts,
  locale: fc.constantFrom(...Object.keys(LOCALES)),
  date: fc.date({ min: new Date("1969-01-01"), max: new Date("2068-12-31"), noInvalidDate: true }),
  dateStyle: fc.constantFrom("short", "medium", "long"),
  number: fc.maxSafeInteger().map((whole) => (whole % 10 ** 12) / 100 + 0),
});

const digitsOf = (text: string): string => text.replace(/\D/g, "").replace(/^0+/, "");

export const values = target(cases, ({ text, locale, date, dateStyle, number }) => {
  const day = date.toLocaleDateString(locale, { dateStyle, timeZone: "UTC" });
  equal(
    respellDate(day, LOCALES[locale]),
    date.toISOString().slice(0, 10),
    `${locale} ${dateStyle} is misread:\n${day}`,
  );
  const figure = number.toLocaleString(locale);
  equal(Number(respellNumber(figure, (1.5).toLocaleString(locale)[1])), number, `${locale} is misread:\n${figure}`);

  for (const order of DATE_ORDERS) {
    const iso = respellDate(text, order);
    if (iso === undefined) continue;
    ok(Number.isFinite(Date.parse(iso)), "a date is respelt as none");
    equal(respellDate(iso, order), iso, "a respelt date changes again");
  }
  for (const mark of DECIMAL_MARKS) {
    const plain = respellNumber(text, mark);
    if (plain === undefined) continue;
    match(plain, /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i);
    equal(digitsOf(plain), digitsOf(text.normalize("NFKC")), "digits change");
  }
});
