/** A fixed number of bits, lowest first in each byte. */
export class BitVector {
  readonly length: number;
  readonly bytes: Uint8Array;

  constructor(length: number) {
    this.length = length;
    this.bytes = new Uint8Array(Math.ceil(length / 8));
  }

  get(index: number): boolean {
    return (this.bytes[index >>> 3] & (1 << (index & 7))) !== 0;
  }

  set(index: number): void {
    this.bytes[index >>> 3] |= 1 << (index & 7);
  }
}
