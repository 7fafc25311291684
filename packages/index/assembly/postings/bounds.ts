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
const MARGIN: f32 = 1.00001;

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
  weight: f32;
  saturation: f32;
  base: f32;
  slope: f32;
  /** How much of the reference cost this formula's cost contains, and what is left of its two parts. */
  share: f32;
  spareBase: f32;
  spareSlope: f32;
  /** For a word of an expansion: what its tier adds to every score, and the most that its count scores as. */
  lift: f32;
  maxCount: i32;

  setFormula(weight: f32, saturation: f32, base: f32, slope: f32, meanSize: f64): void {
    const reference = referenceSlope(meanSize);
    this.weight = weight;
    this.saturation = saturation;
    this.base = base;
    this.slope = slope;
    this.share = min(base / REFERENCE_BASE, slope / reference);
    this.spareBase = base - this.share * REFERENCE_BASE;
    this.spareSlope = slope - this.share * reference;
  }

  norms(sizes: v128): v128 {
    return f32x4.add(f32x4.splat(this.base), times(this.slope, f32x4.convert_i32x4_s(sizes)));
  }

  /** The scores of four postings. `termScore` in `src/score/term-scorer.ts` does the same, step for step. */
  scores(counts: v128, sizes: v128): v128 {
    const count = f32x4.convert_i32x4_s(i32x4.min_s(counts, i32x4.splat(this.maxCount)));
    const plain = f32x4.div(times(this.weight, count), f32x4.add(times(this.saturation, count), this.norms(sizes)));
    return f32x4.add(plain, f32x4.splat(this.lift));
  }

  /** For four words of bounds, scores that no posting within them passes. */
  maxScores(bounds: v128): v128 {
    const cost = i32x4.shl(i32x4.shr_u(bounds, 16), 15);
    const ratio = i32x4.add(i32x4.splat(ONE), i32x4.shl(v128.and(bounds, i32x4.splat(0xff00)), 11));
    const count = v128.and(bounds, i32x4.splat(0xff));
    const isUnbounded = i32x4.eq(count, i32x4.splat(UNBOUNDED_COUNT));
    const perCount = v128.andnot(f32x4.div(f32x4.splat(1), f32x4.convert_i32x4_s(count)), isUnbounded);
    const spare = f32x4.add(times(this.spareSlope, ratio), times(this.spareBase, perCount));
    const direct = f32x4.add(times(this.slope, ratio), times(this.base, perCount));
    const least = f32x4.pmax(f32x4.add(times(this.share, cost), spare), direct);
    const plain = f32x4.div(f32x4.splat(MARGIN * this.weight), f32x4.add(f32x4.splat(this.saturation), least));
    return f32x4.add(plain, f32x4.splat(MARGIN * this.lift));
  }
}

function times(factor: f32, lanes: v128): v128 {
  return f32x4.mul(f32x4.splat(factor), lanes);
}
