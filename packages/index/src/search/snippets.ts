import { type Token, tokenize } from "../analysis/tokenize.js";
import { VALUE_GAP } from "../build/values.js";
import type { IntervalIterator, Witness } from "../match/intervals.js";
import type { Snippet } from "./options.js";

/** The matches of one snippet lie within this many words, and it has this many more on each side. */
const WINDOW_WORDS = 24;
const CONTEXT_WORDS = 8;

/** Matches past these in a very long field are not considered. */
const MAX_INTERVALS = 1000;

function witnessesOf(intervals: IntervalIterator): Witness[] {
  const byPosition = new Map<number, Witness>();
  for (let count = 0; count < MAX_INTERVALS && intervals.nextInterval() !== null; count++) {
    for (const witness of intervals.intervalTerms()) byPosition.set(witness.position, witness);
  }
  return [...byPosition.values()].sort((a, b) => a.position - b.position);
}

/** The first and last position of the earliest window with the most distinct terms, and then the most matches. */
function bestWindow(witnesses: readonly Witness[]): [first: number, last: number] {
  let best: readonly Witness[] = [];
  let bestTerms = 0;
  for (let start = 0, end = 0; end < witnesses.length; start++) {
    while (end < witnesses.length && witnesses[end].position < witnesses[start].position + WINDOW_WORDS) end++;
    const window = witnesses.slice(start, end);
    const terms = new Set(window.map((witness) => witness.term)).size;
    if (terms > bestTerms || (terms === bestTerms && window.length > best.length)) [best, bestTerms] = [window, terms];
  }
  return [best[0].position, best[best.length - 1].position];
}

function cut(
  field: string,
  text: string,
  tokens: readonly Token[],
  first: number,
  last: number,
  marked: Set<number>,
): Snippet {
  const from = Math.max(0, first - CONTEXT_WORDS);
  const to = Math.min(tokens.length, last + 1 + CONTEXT_WORDS);
  const start = from === 0 ? 0 : tokens[from].start;
  const marks: Snippet["marks"] = [];
  for (let i = from; i < to; i++) {
    if (!marked.has(i)) continue;
    const previous = marks.at(-1);
    // Characters of an unspaced script make one mark.
    if (previous?.[1] === tokens[i].start - start) previous[1] = tokens[i].end - start;
    else marks.push([tokens[i].start - start, tokens[i].end - start]);
  }
  return { field, text: text.slice(start, to === tokens.length ? text.length : tokens[to - 1].end), marks };
}

/** The best passage of a field, given its values and its intervals. `undefined` if it has no interval. */
export function snippetOf(field: string, values: readonly string[], intervals: IntervalIterator): Snippet | undefined {
  const witnesses = witnessesOf(intervals).filter((witness) => witness.field === field);
  if (witnesses.length === 0) return undefined;
  const [first, last] = bestWindow(witnesses);
  let base = 0;
  for (const text of values) {
    const tokens = tokenize(text, last - base + CONTEXT_WORDS + 2);
    if (first < base + tokens.length) {
      return cut(
        field,
        text,
        tokens,
        first - base,
        last - base,
        new Set(witnesses.map(({ position }) => position - base)),
      );
    }
    if (tokens.length > 0) base += tokens.length + VALUE_GAP;
  }
  return undefined;
}
