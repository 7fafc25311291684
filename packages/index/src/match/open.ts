import type { Snapshot } from "../segment/snapshot.js";
import { AlignIterator } from "./align.js";
import { AndIterator } from "./and.js";
import { AnnotationIterator } from "./annotation.js";
import { FalseIterator, TrueIterator } from "./constant.js";
import { ContainingIterator } from "./containing.js";
import { DifferenceIterator } from "./difference.js";
import { ExpansionIterator } from "./expansion.js";
import type { Cursor } from "./iterator.js";
import { LowPassIterator } from "./low-pass.js";
import { MultiTermIterator } from "./multi-term.js";
import { NotIterator } from "./not.js";
import { OrIterator } from "./or.js";
import { OrderedIterator } from "./ordered.js";
import { PhraseIterator } from "./phrase.js";
import type { Plan } from "./plan.js";
import { RangeIterator } from "./range.js";
import { RemapIterator } from "./remap.js";
import { TermIterator } from "./term.js";
import { UnscoredIterator } from "./unscored.js";
import { WithinIterator } from "./within.js";

const JUNCTIONS = { and: AndIterator, or: OrIterator, ordered: OrderedIterator };
const FILTERS = {
  difference: DifferenceIterator,
  containing: ContainingIterator,
  within: WithinIterator,
  align: AlignIterator,
};

/** The tree of iterators for a plan. */
export function openIterator(plan: Plan, index: Snapshot): Cursor {
  const cursor = create(plan, index);
  cursor.origin = { index, reopen: () => openIterator(plan, index) };
  return cursor;
}

function create(plan: Plan, index: Snapshot): Cursor {
  const open = (operand: Plan): Cursor => openIterator(operand, index);
  switch (plan.type) {
    case "term":
      return Object.assign(new TermIterator(plan.term), { weight: plan.weight });
    case "multiTerm":
      return Object.assign(new MultiTermIterator(plan.operands.map(open) as TermIterator[]), { weight: plan.weight });
    case "expansion":
      return new ExpansionIterator(plan);
    case "unscored":
      return new UnscoredIterator(open(plan.operand));
    case "true":
      return new TrueIterator(index, plan.fields);
    case "range":
      return new RangeIterator(index, plan);
    case "false":
      return new FalseIterator(plan.fields);
    case "and":
    case "or":
    case "ordered":
      return new JUNCTIONS[plan.type](plan.operands.map(open));
    case "phrase":
      return new PhraseIterator(plan.operands.map(open), plan.gaps);
    case "not":
      return new NotIterator(index, open(plan.operand));
    case "annotation":
      return new AnnotationIterator([open(plan.operand)]);
    case "lowPass":
      return new LowPassIterator(open(plan.operand), plan.length);
    case "remap":
      return new RemapIterator(open(plan.operand), plan.mapping);
    default:
      return new FILTERS[plan.type]([open(plan.operands[0]), open(plan.operands[1])], plan.margins);
  }
}
