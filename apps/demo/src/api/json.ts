/** The controls that `JSON.stringify` leaves as they are, and the marks that reorder text. */
const UNESCAPED = /[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g;

/** JSON that is safe to print, since an answer often goes straight to a terminal. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(UNESCAPED, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
