import { KINDS, type Kind } from "./columns/keys.js";
import type { KeyColumn } from "./columns/reader.js";
import type { ValuesLayout } from "./footer.js";
import type { Segment } from "./segment.js";

/** A field's whole values across the index. Its figures count deleted documents until a merge drops them. */
export class ValueField {
  readonly name: string;
  /** By segment. */
  readonly parts: readonly (KeyColumn<ValuesLayout> | undefined)[];
  /** How many values are of each kind. */
  readonly counts: Readonly<Record<Kind, number>>;
  /** The kind that most of them are. */
  readonly kind: Kind;
  readonly hasFractions: boolean;

  constructor(name: string, segments: readonly Segment[]) {
    this.name = name;
    this.parts = segments.map((segment) => segment.values.get(name));
    const totalOf = (tag: number): number => this.parts.reduce((sum, part) => sum + (part?.layout.kinds[tag] ?? 0), 0);
    const counts = Object.fromEntries(KINDS.map((kind, tag) => [kind, totalOf(tag)])) as Record<Kind, number>;
    this.counts = counts;
    this.kind = KINDS.reduce((most, kind) => (counts[kind] > counts[most] ? kind : most));
    this.hasFractions = this.parts.some((part) => part !== undefined && part.layout.fractions > 0);
  }

  get size(): number {
    return KINDS.reduce((sum, kind) => sum + this.counts[kind], 0);
  }
}
