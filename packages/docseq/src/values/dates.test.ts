import fc from "fast-check";
import { expect, test } from "vitest";
import { respellDate } from "./dates.js";

test.each([
  ["Sun, 31 Mar 2024 02:30:00 +0200 (CEST)", "2024-03-31T02:30:00+02:00"],
  ["Sun Mar  3 12:00:00 2024", "2024-03-03T12:00:00"],
  ["Thursday, February 29, 2024 at 12:05 am EST", "2024-02-29T00:05-05:00"],
  ["1 Jan 70 00:00 GMT", "1970-01-01T00:00Z"],
  ["2024-03-31T12:00:00.250+00:00", "2024-03-31T12:00:00.250Z"],
  ["1 mrt 2024", "2024-03-01"],
  ["29 Feb 2023", undefined],
  ["31 Mar 2024 24:30", undefined],
  ["31 Mar 2024 12:00 IST", undefined],
  ["12 monkeys 1995", undefined],
])("%s is %s", (text, iso) => {
  expect(respellDate(text, "dmy")).toBe(iso);
});

test("every instant survives the spellings that JavaScript gives it", () => {
  const dates = fc.date({ min: new Date("1000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  fc.assert(
    fc.property(dates, (date) => {
      const iso = date.toISOString().slice(0, 19);
      expect(respellDate(date.toUTCString(), "mdy")).toBe(`${iso}Z`);
      expect(respellDate(date.toLocaleString("en-US", { timeZone: "UTC" }), "mdy")).toBe(iso);
      expect(respellDate(date.toLocaleString("de-DE", { timeZone: "UTC" }), "dmy")).toBe(iso);
    }),
  );
});
