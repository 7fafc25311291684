// A hit as elements. Text from documents goes in as text nodes, never as markup.
import type { Hit, Snippet } from "@millrace/index";

const OPENING_LENGTH = 240;

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

/** The snippet with its marks, and an ellipsis at each end where the field goes on. */
function marked({ text, marks }: Snippet, whole: unknown): (Node | string)[] {
  const parts: (Node | string)[] = typeof whole === "string" && !whole.startsWith(text) ? ["… "] : [];
  let at = 0;
  for (const [start, end] of marks) {
    parts.push(text.slice(at, start), element("mark", "", text.slice(start, end)));
    at = end;
  }
  return [...parts, text.slice(at), typeof whole === "string" && !whole.endsWith(text) ? " …" : ""];
}

export function renderHit({ id, score, fields = {}, snippets = [] }: Hit): HTMLElement {
  const title = typeof fields.title === "string" && fields.title !== "" ? fields.title : undefined;
  const [body, bodyText] = Object.entries(fields)
    .filter((entry): entry is [string, string] => entry[0] !== "title" && typeof entry[1] === "string")
    .reduce((longest, entry) => (entry[1].length > longest[1].length ? entry : longest), ["", ""]);
  const inTitle = snippets.find(({ field }) => title !== undefined && field === "title");
  const inBody = snippets.find(({ field }) => field === body);
  const opening: Snippet = {
    field: body,
    text: bodyText.slice(0, OPENING_LENGTH),
    marks: [],
    spans: [],
    isCut: [false, true],
  };
  const elsewhere = snippets
    .filter((snippet) => snippet !== inTitle && snippet !== inBody)
    .flatMap((snippet) => [` · ${snippet.field}: `, ...marked(snippet, fields[snippet.field])]);
  return element(
    "li",
    "",
    element("h2", "", ...(inTitle ? marked(inTitle, title) : [title ?? id])),
    element("p", "passage", ...marked(inBody ?? opening, bodyText)),
    element("p", "details", title === undefined ? "" : `${id} · `, `score ${score.toPrecision(3)}`, ...elsewhere),
  );
}
