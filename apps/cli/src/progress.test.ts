import { expect, test } from "vitest";
import { describeProgress } from "./progress.js";

test("progress shows a bar, the rate and the time left", () => {
  expect(describeProgress({ documents: 12_345, bytes: 50e6, total: 200e6 }, 25)).toBe(
    "█████░░░░░░░░░░░░░░░  25%  12,345 documents  2.0 MB/s  1 min 15 s left",
  );
});

test("progress through an input of unknown size shows what is done and the rate", () => {
  expect(describeProgress({ documents: 1, bytes: 3e9, total: undefined }, 30)).toBe("3.0 GB  1 document  100.0 MB/s");
});
