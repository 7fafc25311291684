const FIRST_CAPACITY: number = 1024;
const FNV_OFFSET: number = 0x811c9dc5;
const FNV_PRIME: number = 0x01000193;
const MAX_UTF8_BYTES_PER_UNIT: number = 3;

/** Ids by number and numbers by id, with no object for each: an id takes its UTF-8 and 12 bytes, before spare room. */
export class IdMap {
  size: number = 0;
  /** The ids end to end. Id `n` is `[#starts[n], #starts[n + 1])`. */
  #text: Buffer = Buffer.alloc(FIRST_CAPACITY);
  #starts: Uint32Array = new Uint32Array(FIRST_CAPACITY);
  /** Open addressing, at most half full. A slot is a number plus one, or 0. */
  #slots: Uint32Array = new Uint32Array(2 * FIRST_CAPACITY);

  /** Gives `id` the next number, or returns false if it has one. */
  add(id: string): boolean {
    if (this.size + 1 === this.#starts.length) this.#grow();
    const end = this.#stage(id);
    const slot = this.#slotOf(this.#starts[this.size], end);
    if (this.#slots[slot] !== 0) return false;
    this.#slots[slot] = ++this.size;
    this.#starts[this.size] = end;
    return true;
  }

  idOf(number: number): string {
    return this.#text.toString(undefined, this.#starts[number], this.#starts[number + 1]);
  }

  /** -1 if no document has it. */
  numberOf(id: string): number {
    const end = this.#stage(id);
    return this.#slots[this.#slotOf(this.#starts[this.size], end)] - 1;
  }

  /** Writes `id` after the last one, and returns where it ends. */
  #stage(id: string): number {
    const start = this.#starts[this.size];
    const needed = start + MAX_UTF8_BYTES_PER_UNIT * id.length;
    if (needed > this.#text.length) this.#text = Buffer.concat([this.#text], needed + (needed >>> 1));
    return start + this.#text.write(id, start);
  }

  /** The slot that has the id at `#text[start, end)`, or else the empty one where it belongs. */
  #slotOf(start: number, end: number): number {
    const text = this.#text;
    const mask = this.#slots.length - 1;
    let hash = FNV_OFFSET;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text[at], FNV_PRIME);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const entry = this.#slots[slot];
      if (entry === 0 || text.compare(text, start, end, this.#starts[entry - 1], this.#starts[entry]) === 0)
        return slot;
    }
  }

  #grow(): void {
    const starts = new Uint32Array(2 * this.#starts.length);
    starts.set(this.#starts);
    this.#starts = starts;
    this.#slots = new Uint32Array(2 * starts.length);
    for (let number = 0; number < this.size; number++) {
      this.#slots[this.#slotOf(starts[number], starts[number + 1])] = number + 1;
    }
  }
}
