/** A binary heap. Its top is an item that no other comes before. */
export class Heap<T> {
  /** In heap order: the children of item i are items 2i + 1 and 2i + 2. */
  readonly items: T[] = [];
  readonly #isBefore: (a: T, b: T) => boolean;

  constructor(isBefore: (a: T, b: T) => boolean, items: Iterable<T> = []) {
    this.#isBefore = isBefore;
    for (const item of items) this.push(item);
  }

  get size(): number {
    return this.items.length;
  }

  /** The heap must not be empty. */
  get top(): T {
    return this.items[0];
  }

  push(item: T): void {
    const items = this.items;
    let at = items.length;
    for (; at > 0 && this.#isBefore(item, items[(at - 1) >> 1]); at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): void {
    const last = this.items.pop() as T;
    if (this.items.length > 0) this.replaceTop(last);
  }

  /** Also restores the order after the top itself has changed. */
  replaceTop(item: T): void {
    const items = this.items;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && this.#isBefore(items[child + 1], items[child])) child++;
      if (!this.#isBefore(items[child], item)) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = item;
  }
}
