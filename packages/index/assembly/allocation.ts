// Memory for JavaScript to fill.
import { SLACK } from "./bits/bytes";

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes + SLACK);
}

export function reallocate(pointer: usize, bytes: i32): usize {
  return heap.realloc(pointer, bytes + SLACK);
}

export function free(pointer: usize): void {
  heap.free(pointer);
}

export function clear(pointer: usize, bytes: i32): void {
  memory.fill(pointer, 0, bytes);
}
