// Snippets as text to show. Nothing in a document can become markup, or control a terminal.
import type { Snippet } from "./snippets.js";

/** Controls, and the marks that reorder the text around them. */
const UNSAFE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** A text that is safe for a terminal: white space squeezed, and each control shown as a replacement character. */
export function printable(text: string): string {
  return text.replace(/\s+/g, " ").replace(UNSAFE, "\ufffd");
}

/** JSON that is safe for a terminal. `JSON.stringify` escapes only the first 32 controls. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    UNSAFE,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

type Marked = Pick<Snippet, "text" | "marks"> & Partial<Pick<Snippet, "isCut">>;

function render({ text, marks, isCut }: Marked, spell: (text: string) => string, open: string, close: string): string {
  let line = "";
  let at = 0;
  for (const [start, end] of marks) {
    line += spell(text.slice(at, start)) + open + spell(text.slice(start, end)) + close;
    at = end;
  }
  return (isCut?.[0] ? "…" : "") + (line + spell(text.slice(at))).trim() + (isCut?.[1] ? "…" : "");
}

/** Escaped HTML, with each match in `<mark>` and an ellipsis where the text goes on. */
export function snippetToHtml(snippet: Marked): string {
  return render(snippet, (text) => printable(text).replace(/[&<>"']/g, (each) => ENTITIES[each]), "<mark>", "</mark>");
}

/** One line for a terminal, with each match in bold yellow unless `color` is false. */
export function snippetToTerminal(snippet: Marked, { color = true }: { readonly color?: boolean } = {}): string {
  return render(snippet, printable, color ? "\x1b[1;33m" : "", color ? "\x1b[0m" : "");
}
