// Views of the kernels' memory. Any kernel may grow it, which empties the old views, so ask again after each call.
import type { Pointer } from "./exports.js";
import { kernels } from "./instance.js";

let byteView: Uint8Array = new Uint8Array(0);
let intView: Int32Array = new Int32Array(0);
let doubleView: Float64Array = new Float64Array(0);

export function bytes(): Uint8Array {
  if (byteView.length === 0) byteView = new Uint8Array(kernels.memory.buffer);
  return byteView;
}

export function ints(): Int32Array {
  if (intView.length === 0) intView = new Int32Array(kernels.memory.buffer);
  return intView;
}

export function doubles(): Float64Array {
  if (doubleView.length === 0) doubleView = new Float64Array(kernels.memory.buffer);
  return doubleView;
}

export function bytesAt(pointer: Pointer, length: number): Uint8Array {
  return bytes().subarray(pointer, pointer + length);
}

export function intsAt(pointer: Pointer, count: number): Int32Array {
  return ints().subarray(pointer >> 2, (pointer >> 2) + count);
}

/** A view for numbers that need not be aligned. */
export function dataAt(pointer: Pointer, length: number): DataView {
  return new DataView(bytes().buffer, pointer, length);
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Below this length, a loop over ASCII is quicker than a call to the platform's codecs. */
const SHORT_TEXT = 24;

export function readText(pointer: Pointer, length: number): string {
  if (length <= SHORT_TEXT) {
    const memory = bytes();
    const codes: number[] = new Array(length);
    let seen = 0;
    for (let i = 0; i < length; i++) {
      codes[i] = memory[pointer + i];
      seen |= codes[i];
    }
    if (seen < 0x80) return String.fromCharCode(...codes);
  }
  return decoder.decode(bytesAt(pointer, length));
}

/** Writes as many whole characters as fit in `room` bytes of UTF-8, and returns how many bytes they took. */
export function writeText(text: string, pointer: Pointer, room: number): number {
  if (text.length <= SHORT_TEXT && text.length <= room) {
    const memory = bytes();
    let seen = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      memory[pointer + i] = code;
      seen |= code;
    }
    if (seen < 0x80) return text.length;
  }
  return encoder.encodeInto(text, bytesAt(pointer, room)).written;
}
