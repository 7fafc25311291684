import { type Entry, readEntries } from "./jsonl.js";

/** None of these decomposes or folds into another, so distinct words stay distinct. */
const LETTERS = "абвгдежзиклмнопрстуфхцчшщэ";

export function toCyrillic(text: string): string {
  return text.toLowerCase().replace(/[a-z]/g, (letter) => LETTERS[letter.charCodeAt(0) - 97]);
}

export async function* cyrillicEntries(file: string): AsyncGenerator<Entry> {
  for await (const { id, text } of readEntries(file)) yield { id, text: toCyrillic(text) };
}
