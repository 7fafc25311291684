import library from "sorted-btree";
import { checkOptions, MillraceError } from "../errors.js";

// The package is CommonJS. Some loaders import its `default`, and others the object that holds that.
const BTree = library.default ?? library;

/** A key and its value. */
type Entry<V> = [key: number, value: V];

/** The tree cannot delete a key that is not `===` itself, so it holds NaN as text. */
type StoredKey = number | "NaN";

/** A place between two entries. It follows changes to the map. A move past an end gives `undefined`, and stays put. */
export interface SortedMapCursor<V> {
  /** Moves forward over an entry, and gives it. */
  next(): Entry<V> | undefined;
  /** Moves back over an entry, and gives it. */
  previous(): Entry<V> | undefined;
}

/** Options of {@link SortedFloatMap}. */
export interface SortedMapOptions {
  /** A total order of the keys. By default they rise, and NaN comes after Infinity. */
  readonly compare?: (a: number, b: number) => number;
}

function rising(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** As in a `Map`, -0 is the key 0. */
function checkKey(key: number): number {
  if (typeof key === "number") return key === 0 ? 0 : key;
  throw new MillraceError("INVALID_ARGUMENT", `a key must be a number, not the ${typeof key} ${String(key)}`);
}

/** A map that keeps its keys, which are numbers, in order. It may be changed while it is iterated. */
export class SortedFloatMap<V> {
  #compare: (a: number, b: number) => number;
  /** A map and its views share one tree. */
  #tree: library.default<StoredKey, V>;
  /** A view has the keys from `#from` up to, but not including, `#to`. `undefined` is no bound. */
  #from: number | undefined;
  #to: number | undefined;

  /** Of entries with one key, the last is kept. */
  constructor(entries: Iterable<readonly [number, V]> = [], options: SortedMapOptions = {}) {
    checkOptions("SortedFloatMap", options, { compare: true });
    const { compare = rising } = options;
    this.#compare = compare;
    this.#tree = new BTree<StoredKey, V>(undefined, (a, b) => compare(Number(a), Number(b)));
    for (const [key, value] of entries) this.set(key, value);
  }

  /** A view counts its entries each time. */
  get size(): number {
    if (this.#from === undefined && this.#to === undefined) return this.#tree.size;
    const first = this.firstKey();
    return first === undefined ? 0 : this.#tree.forRange(first, this.lastKey() as number, true);
  }

  /** Whether a key has an entry. */
  has(key: number): boolean {
    return this.#covers(key) && this.#tree.has(checkKey(key));
  }

  /** A key's value, or `undefined`. */
  get(key: number): V | undefined {
    return this.#covers(key) ? this.#tree.get(checkKey(key)) : undefined;
  }

  /** Adds an entry, or replaces its value. A view refuses a key that is outside it. */
  set(key: number, value: V): this {
    if (!this.#covers(key)) {
      const from = this.#from === undefined ? "" : ` from ${this.#from}`;
      const to = this.#to === undefined ? "" : ` before ${this.#to}`;
      throw new MillraceError("INVALID_ARGUMENT", `the key ${key} is outside this view of the keys${from}${to}`);
    }
    this.#tree.set(Number.isNaN(key) ? "NaN" : checkKey(key), value);
    return this;
  }

  /** Removes an entry, and returns whether there was one. */
  delete(key: number): boolean {
    return this.#covers(key) && this.#tree.delete(checkKey(key));
  }

  /** Removes every entry. A view removes only its own. */
  clear(): void {
    const first = this.firstKey();
    if (first !== undefined) this.#tree.deleteRange(first, this.lastKey() as number, true);
  }

  /** The first key in its order, or `undefined` if it is empty. */
  firstKey(): number | undefined {
    return this.cursor().next()?.[0];
  }

  /** The last key in its order, or `undefined` if it is empty. */
  lastKey(): number | undefined {
    return this.#before(undefined, false)?.[0];
  }

  /** A live view of the keys before `to`. */
  headMap(to: number): SortedFloatMap<V> {
    return this.#view(undefined, checkKey(to));
  }

  /** A live view of the keys from `from` on. */
  tailMap(from: number): SortedFloatMap<V> {
    return this.#view(checkKey(from), undefined);
  }

  /** A live view of the keys from `from` up to, but not including, `to`. */
  subMap(from: number, to: number): SortedFloatMap<V> {
    if (this.#compare(checkKey(from), checkKey(to)) > 0) {
      throw new MillraceError("INVALID_ARGUMENT", `a view cannot start at ${from}, after its end at ${to}`);
    }
    return this.#view(checkKey(from), checkKey(to));
  }

  /** A cursor just before `from`, which need not be in the map, or else before the first entry. */
  cursor(from?: number): SortedMapCursor<V> {
    let key = from === undefined ? undefined : checkKey(from);
    let isAfterKey = false;
    const cross = (entry: Entry<V> | undefined, isForward: boolean): Entry<V> | undefined => {
      if (entry === undefined) return undefined;
      key = entry[0];
      isAfterKey = isForward;
      return entry;
    };
    return {
      next: () => cross(this.#after(key, !isAfterKey), true),
      previous: () => (key === undefined ? undefined : cross(this.#before(key, isAfterKey), false)),
    };
  }

  /** The entries from first to last. */
  *entries(): IterableIterator<Entry<V>> {
    const cursor = this.cursor();
    for (let entry = cursor.next(); entry; entry = cursor.next()) yield entry;
  }

  /** The entries from last to first. */
  *reversed(): IterableIterator<Entry<V>> {
    let entry = this.#before(undefined, false);
    while (entry) {
      const [key] = entry;
      yield entry;
      entry = this.#before(key, false);
    }
  }

  /** The keys from first to last. */
  *keys(): IterableIterator<number> {
    for (const [key] of this) yield key;
  }

  /** The values, in the order of their keys. */
  *values(): IterableIterator<V> {
    for (const [, value] of this) yield value;
  }

  /** The same as `entries`. */
  [Symbol.iterator](): IterableIterator<Entry<V>> {
    return this.entries();
  }

  /** Visits the entries from first to last. */
  forEach(visit: (value: V, key: number, map: this) => void): void {
    for (const [key, value] of this) visit(value, key, this);
  }

  /** An independent map of the same entries in the same order, without a view's bounds. */
  copy(): SortedFloatMap<V> {
    return new SortedFloatMap(this, { compare: this.#compare });
  }

  /** Its entries, which the constructor takes back. JSON writes NaN and the infinities as `null`. */
  toJSON(): unknown {
    return [...this];
  }

  /** @internal Node prints it as a `Map`. */
  [Symbol.for("nodejs.util.inspect.custom")](): Map<number, V> {
    return new Map(this);
  }

  #covers(key: number): boolean {
    const checked = checkKey(key);
    return !this.#isTooEarly(checked) && !this.#isTooLate(checked);
  }

  #isTooEarly(key: number): boolean {
    return this.#from !== undefined && this.#compare(key, this.#from) < 0;
  }

  #isTooLate(key: number): boolean {
    return this.#to !== undefined && this.#compare(key, this.#to) >= 0;
  }

  /** The first entry in view after a key, or at it if `orAt`. With no key, the first of all. */
  #after(key: number | undefined, orAt: boolean): Entry<V> | undefined {
    const from = this.#from;
    if (from !== undefined && (key === undefined || this.#isTooEarly(key))) return this.#after(from, true);
    const entry = orAt && key !== undefined ? this.#tree.getPairOrNextHigher(key) : this.#tree.nextHigherPair(key);
    return this.#inView(entry);
  }

  /** The last entry in view before a key, or at it if `orAt`. With no key, the last of all. */
  #before(key: number | undefined, orAt: boolean): Entry<V> | undefined {
    if (key === undefined || this.#isTooLate(key)) return this.#inView(this.#tree.nextLowerPair(this.#to));
    return this.#inView(orAt ? this.#tree.getPairOrNextLower(key) : this.#tree.nextLowerPair(key));
  }

  #inView(pair: [StoredKey, V] | undefined): Entry<V> | undefined {
    return pair && this.#covers(Number(pair[0])) ? [Number(pair[0]), pair[1]] : undefined;
  }

  /** A view of a view has the keys that both admit. */
  #view(from: number | undefined, to: number | undefined): SortedFloatMap<V> {
    const view = new SortedFloatMap<V>();
    view.#compare = this.#compare;
    view.#tree = this.#tree;
    view.#from = from === undefined || this.#isTooEarly(from) ? this.#from : from;
    view.#to = to === undefined || this.#isTooLate(to) ? this.#to : to;
    return view;
  }
}
