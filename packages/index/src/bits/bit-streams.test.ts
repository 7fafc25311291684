import fc from "fast-check";
import { expect, test } from "vitest";
import { refusal } from "../../test/support.js";
import { InputBitStream } from "./bit-input.js";
import { OutputBitStream } from "./bit-output.js";

// The definitions, on bigints and strings.
const binary = (value, width) => (width === 0 ? "" : value.toString(2).padStart(width, "0"));
const belowHighest = (value) => value.toString(2).slice(1);
function minimalBinary(value, range) {
  const width = range === 1n ? 0 : (range - 1n).toString(2).length;
  const short = 2n ** BigInt(width) - range;
  return value < short ? binary(value, width - 1) : binary(value + short, width);
}
const WORDS = {
  Bit: (value) => binary(value, 1),
  Bits: binary,
  BigBits: binary,
  Unary: (value) => `${"0".repeat(Number(value))}1`,
  Gamma: (value) => WORDS.Unary(belowHighest(value + 1n).length) + belowHighest(value + 1n),
  Delta: (value) => WORDS.Gamma(BigInt(belowHighest(value + 1n).length)) + belowHighest(value + 1n),
  Zeta(value, k) {
    const h = Math.floor(belowHighest(value + 1n).length / k);
    const least = 2n ** BigInt(h * k);
    return WORDS.Unary(h) + minimalBinary(value + 1n - least, 2n ** BigInt((h + 1) * k) - least);
  },
  Golomb: (value, modulus) =>
    WORDS.Unary(value / BigInt(modulus)) + minimalBinary(value % BigInt(modulus), BigInt(modulus)),
};

const bitsOf = (output) =>
  Array.from(output.toBytes(), (byte) => binary(byte, 8))
    .join("")
    .slice(0, output.bitLength);
const bytesOf = (bits) => Uint8Array.from(bits.match(/.{1,8}/g) ?? [], (byte) => parseInt(byte.padEnd(8, "0"), 2));

/** A source that has `bytes` after `offset` zeros. */
const seekable = (bytes, offset) => ({
  length: offset + bytes.length,
  readAt(target, position) {
    const part = bytes.subarray(position - offset, position - offset + target.length);
    target.fill(255).set(part);
    return part.length;
  },
});

test.each([
  ["Unary", undefined, "1 01 001 0001"],
  ["Gamma", undefined, "1 010 011 00100 00101 00110 00111 0001000"],
  ["Delta", undefined, "1 0100 0101 01100 01101 01110 01111 00100000"],
  ["Zeta", 1, "1 010 011 00100 00101 00110 00111 0001000"],
  ["Zeta", 2, "10 110 111 01000 01001 01010 01011 011000"],
  ["Zeta", 3, "100 1010 1011 1100 1101 1110 1111 0100000"],
  ["Zeta", 4, "1000 10010 10011 10100 10101 10110 10111 11000"],
  ["Golomb", 3, "10 110 111 010 0110 0111 0010 00110"],
  ["Golomb", 4, "100 101 110 111 0100 0101 0110 0111"],
])("%s (%s) has the published words for 0, 1, 2 and on", (code, parameter, words) => {
  for (const [value, word] of words.split(" ").entries()) {
    const output = new OutputBitStream();
    expect([output[`write${code}`](value, parameter), bitsOf(output)]).toEqual([word.length, word]);
    expect(new InputBitStream(bytesOf(word))[`read${code}`](parameter)).toBe(value);
  }
});

const upTo = (max) => fc.integer({ min: 0, max });
/** Of every width, and often beside a power of two. */
const natural = upTo(53).chain((width) =>
  fc.oneof(
    fc.bigInt(0n, 2n ** BigInt(width) - 1n).map(Number),
    upTo(2).map((less) => Math.max(0, 2 ** width - 1 - less)),
  ),
);
const ofWidth = (code, most, convert) =>
  upTo(most).chain((width) => fc.bigInt(0n, 2n ** BigInt(width) - 1n).map((value) => [code, convert(value), width]));
const item = fc.oneof(
  fc.tuple(fc.constant("Bit"), upTo(1)),
  ofWidth("Bits", 53, Number),
  ofWidth("BigBits", 64, BigInt),
  fc.tuple(fc.constant("Unary"), fc.oneof(upTo(40), upTo(1500))),
  fc.tuple(fc.constantFrom("Gamma", "Delta"), natural),
  fc.tuple(fc.constant("Zeta"), natural, fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 53 }))),
  fc.tuple(natural, natural).map(([value, modulus]) => ["Golomb", value, Math.max(modulus, Math.ceil(value / 99), 1)]),
);

test("any mixture of codes is written as defined, and read back in any order from an array or far into a source", () => {
  const output = new OutputBitStream();
  const property = fc.property(fc.array(item, { maxLength: 60, size: "max" }), (items) => {
    const words = items.map(([code, value, parameter]) => WORDS[code](BigInt(value), parameter));
    output.clear();
    const lengths = items.map(([code, value, parameter]) => output[`write${code}`](value, parameter));
    expect([lengths, bitsOf(output)]).toEqual([words.map((word) => word.length), words.join("")]);
    const bytes = output.toBytes();
    expect(bytes).toEqual(bytesOf(words.join("")));
    for (const offset of [0, 2 ** 29 - 5, 2 ** 40]) {
      const input = new InputBitStream(offset === 0 ? bytes : seekable(bytes, offset));
      const read = ([code, , parameter]) => input[`read${code}`](parameter);
      const values = items.map(([, value]) => value);
      input.position = 8 * offset;
      expect(items.map(read)).toEqual(values);
      let position = 8 * offset + output.bitLength;
      expect(input.position).toBe(position);
      const backwards = items.toReversed().map((each, i) => {
        position -= lengths.at(-1 - i);
        input.position = position;
        return read(each);
      });
      expect(backwards.reverse()).toEqual(values);
    }
  });
  fc.assert(property, { numRuns: 300, seed: 1 });
});

test("a code that is cut short is an error", () => {
  const property = fc.property(item, fc.nat(), ([code, value, parameter], cut) => {
    const word = WORDS[code](BigInt(value), parameter);
    fc.pre(word !== "");
    const kept = word.slice(0, cut % word.length);
    const padding = "1".repeat(-kept.length & 7);
    const bytes = bytesOf(padding + kept);
    for (const input of [new InputBitStream(bytes), new InputBitStream(seekable(bytes, 0))]) {
      input.position = padding.length;
      expect(() => input[`read${code}`](parameter)).toThrow(refusal("INVALID_ARGUMENT", "past the end"));
    }
  });
  fc.assert(property, { numRuns: 300, seed: 1 });
});

test.each([["Gamma"], ["Delta"], ["Zeta", 1], ["Zeta", 3], ["Zeta", 53], ["Golomb", 2 ** 53 - 1]])(
  "a %s code (%s) of a number that a double would round is an error",
  (code, parameter) => {
    for (const value of [2n ** 53n, 2n ** 53n + 1n, 2n ** 60n]) {
      const input = new InputBitStream(bytesOf(WORDS[code](value, parameter)));
      expect(() => input[`read${code}`](parameter)).toThrow(refusal("LIMIT_EXCEEDED", "above 2^53 - 1"));
    }
  },
);

test("both streams align to a byte", () => {
  const output = new OutputBitStream();
  expect([output.writeBit(true), output.align(), output.align(), output.writeBits(3, 2)]).toEqual([1, 7, 0, 2]);
  const input = new InputBitStream(output.toBytes());
  expect([input.readBit(), input.align(), input.align(), input.readBits(2), input.align()]).toEqual([1, 7, 0, 3, 6]);
});

test("a write that is refused writes nothing", () => {
  const output = new OutputBitStream();
  for (const [write, cause] of [
    [() => output.writeBits(8, 3), "from 0 to 7, not 8"],
    [() => output.writeBits(0, 54), "the width"],
    [() => output.writeBigBits(-1n), "not -1"],
    [() => output.writeGamma(-1), "not -1"],
    [() => output.writeDelta(2 ** 53), "the value"],
    [() => output.writeZeta(1.5, 2), "not 1.5"],
    [() => output.writeZeta(1, 0), "k must"],
    [() => output.writeGolomb(1, 0), "the modulus"],
    [() => output.writeUnary(2 ** 53 - 1), "2 GiB"],
  ]) {
    expect(write).toThrow(cause);
  }
  expect(output.bitLength).toBe(0);
});
