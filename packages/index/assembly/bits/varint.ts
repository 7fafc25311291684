// Seven bits a byte, lowest first; the top bit says that more follow.

export const MAX_VARINT_BYTES: i32 = 10;

export function writeVarint(to: usize, value: u64): usize {
  while (value >= 0x80) {
    store<u8>(to++, u8(value | 0x80));
    value >>= 7;
  }
  store<u8>(to, u8(value));
  return to + 1;
}

/** Where the varint last read ended. */
export let varintEnd: usize = 0;

export function readVarint(from: usize): u64 {
  let byte = u64(load<u8>(from++));
  let value = byte & 0x7f;
  for (let shift: u64 = 7; byte >= 0x80; shift += 7) {
    byte = load<u8>(from++);
    value |= (byte & 0x7f) << shift;
  }
  varintEnd = from;
  return value;
}
