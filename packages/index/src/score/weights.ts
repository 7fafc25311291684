import { checkNumber } from "../errors.js";

/** Options of every scorer that weighs fields. */
export interface WeightOptions {
  /** By field. They are scaled to add up to 1, and a field that is left out gets 0. Default: 1 for every field. */
  readonly weights?: Readonly<Record<string, number>>;
}

export type FieldWeights = (field: string) => number;

export function fieldWeights({ weights }: WeightOptions): FieldWeights {
  if (weights === undefined) return () => 1;
  const given = new Map(Object.entries(weights));
  let sum = 0;
  for (const [field, weight] of given) sum += checkNumber(`the weight of "${field}"`, weight, 0);
  return (field) => (given.get(field) ?? 0) / (sum || 1);
}
