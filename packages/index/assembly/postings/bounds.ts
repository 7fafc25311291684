// Score bounds that hold for every scorer of the form
//
//   weight × count / (saturation × count + base + slope × size)  =  weight / (saturation + cost)
//
// where cost = (base + slope × size) / count. Three figures are kept for a set of postings, in one word, each rounded
// the safe way: the least cost under BM25's default parameters (16 bits), the least size / count (8 bits), and the
// greatest count (8 bits). Any other cost is a sum of multiples of those three, so they bound it too.

/** BM25 with k1 = 1.2 and b = 0.75. The slope is this over the segment's mean size. */
export const REFERENCE_BASE: f32 = 0.3;
const REFERENCE_SLOPE: f64 = 0.9;

const ONE: u32 = 0x3f800000;
const UNBOUNDED_COUNT: i32 = 255;

/** Covers the rounding of single-precision arithmetic in the bounds and in the scores. */
const MARGIN: f64 = 1.00001;

export function referenceSlope(meanSize: f64): f32 {
  return f32(REFERENCE_SLOPE / meanSize);
}

/** The cost keeps its exponent and 8 bits of mantissa; the ratio, which is at least 1, 4 bits of each. */
export function encodeBounds(cost: f32, ratio: f32, count: i32): u32 {
  const ratioCode = min<u32>((reinterpret<u32>(max<f32>(ratio, 1)) - ONE) >> 19, 255);
  return ((reinterpret<u32>(cost) >> 15) << 16) | (ratioCode << 8) | min(count, UNBOUNDED_COUNT);
}

/** Bounds for the union of two sets. */
export function joinBounds(a: u32, b: u32): u32 {
  return min(a & 0xffff0000, b & 0xffff0000) | min(a & 0xff00, b & 0xff00) | max(a & 0xff, b & 0xff);
}

@unmanaged
export class Formula {
  weight: f64;
  saturation: f64;
  base: f64;
  slope: f64;
  /** How much of the reference cost this formula's cost contains. */
  share: f64;
  spareBase: f64;
  spareSlope: f64;

  setFormula(weight: f64, saturation: f64, base: f64, slope: f64, meanSize: f64): void {
    const reference = f64(referenceSlope(meanSize));
    this.weight = weight;
    this.saturation = saturation;
    this.base = base;
    this.slope = slope;
    this.share = min(base / REFERENCE_BASE, slope / reference);
    this.spareBase = base - this.share * REFERENCE_BASE;
    this.spareSlope = slope - this.share * reference;
  }

  /** No posting within these bounds scores more. */
  maxScore(bounds: u32): f64 {
    const cost = f64(reinterpret<f32>((bounds >> 16) << 15));
    const ratio = f64(reinterpret<f32>(ONE + (((bounds >> 8) & 0xff) << 19)));
    const count = i32(bounds & 0xff);
    const perCount = count === UNBOUNDED_COUNT ? 0 : 1 / f64(count);
    const blended = this.share * cost + this.spareSlope * ratio + this.spareBase * perCount;
    const direct = this.slope * ratio + this.base * perCount;
    return (MARGIN * this.weight) / (this.saturation + select(blended, direct, blended > direct));
  }
}
