/** Undefined for no values. */
export function mean(values: readonly number[]): number | undefined {
  return values.length > 0 ? values.reduce((sum, value) => sum + value, 0) / values.length : undefined;
}

/** By nearest rank. Undefined for no values. */
export function percentile(values: readonly number[], percent: number): number | undefined {
  return Float64Array.from(values).sort()[Math.ceil((values.length * percent) / 100) - 1];
}

export function ratio(ours: number | undefined, theirs: number | undefined): number | undefined {
  return ours === undefined || theirs === undefined ? undefined : ours / theirs;
}
