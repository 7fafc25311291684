import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { refusal } from "../../../test/support.js";
import { DatePayload, FloatPayload, InputBitStream, IntegerPayload, OutputBitStream } from "../../low-level.js";
import { keywordKey, numberIn, numberKey, valueIn } from "../columns/keys.js";
import { compareTerms } from "../vocabulary.js";
import { parsePeriod } from "./dates.js";

const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);

test.each([
  [IntegerPayload, fc.maxSafeInteger()],
  [FloatPayload, finite],
  [DatePayload, fc.date({ noInvalidDate: true })],
])("%o reads from a bit stream what it wrote", (Type, value) => {
  const roundTrip = fc.property(fc.array(value), (values) => {
    const output = new OutputBitStream();
    const widths = values.map((each) => new Type(each).write(output));
    const input = new InputBitStream(output.toBytes());
    const payload = new Type();
    expect(values.map(() => [payload.read(input), payload.get()])).toEqual(values.map((each, i) => [widths[i], each]));
  });
  fc.assert(roundTrip);
});

test("payloads are parsed, copied, compared and filtered", () => {
  const seven = new IntegerPayload(new IntegerPayload().parse("7"));
  const nine = seven.copy().set(9);
  expect([seven.get(), seven.compare(nine), nine.compare(seven), seven.compare(seven.copy())]).toEqual([7, -1, 1, 0]);
  const within = (left, right) => [6, 7, 8, 9].filter((n) => seven.rangeFilter(left, right)(new IntegerPayload(n)));
  expect([within(seven, nine), within(null, seven), within(nine, null)]).toEqual([[7, 8], [6], [9]]);
  expect([seven.compatibleWith(new IntegerPayload()), seven.compatibleWith(new FloatPayload())]).toEqual([true, false]);
  expect(() => seven.compare(new FloatPayload(7))).toThrow(refusal("INVALID_ARGUMENT", "compared only"));
  expect(() => seven.parse("7.5")).toThrow(refusal("INVALID_ARGUMENT", "not a whole number"));
  expect(() => new DatePayload().write(new OutputBitStream())).toThrow(refusal("INVALID_ARGUMENT", "no value"));
});

test.each(["America/Los_Angeles", "Asia/Kolkata"])("a time with no zone is in UTC, even in %s", (zone) => {
  vi.stubEnv("TZ", zone);
  onTestFinished(() => vi.unstubAllEnvs());
  expect(new Date(0).getTimezoneOffset()).not.toBe(0);
  expect(new DatePayload("2024-03-10 02:30").get()).toEqual(new Date("2024-03-10T02:30Z"));
  expect(parsePeriod("2024-02")).toEqual([Date.UTC(2024, 1), Date.UTC(2024, 2)]);
});

test.each([
  ["0099/12/31", "0099-12-31T00:00:00.000Z"],
  ["2024-03-31t01:02:03,4567+0130", "2024-03-30T23:32:03.456Z"],
  ["2024-03-31 01:02:03-05", "2024-03-31T06:02:03.000Z"],
])("%s is %s", (text, iso) => {
  expect(new DatePayload().parse(text).toISOString()).toBe(iso);
});

test("a long run of digits that is no number is refused without backtracking", () => {
  expect(new FloatPayload().toNumber(`${"1".repeat(1_000_000)}x`)).toBeNaN();
});

test("keys are in the order of their numbers, and give their values back", () => {
  const number = fc.oneof(finite, fc.integer({ min: -20, max: 20 }));
  const ordered = fc.property(number, number, fc.string({ unit: "binary", minLength: 1 }), (a, b, text) => {
    expect(Math.sign(compareTerms(numberKey("number", a), numberKey("number", b)))).toBe(Math.sign(a - b) + 0);
    expect([numberIn(numberKey("date", a)), valueIn(keywordKey(text))]).toEqual([a, text]);
  });
  fc.assert(ordered, { numRuns: 2000 });
});
