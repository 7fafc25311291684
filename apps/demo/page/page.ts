import type { IndexStats, SearchResult } from "@millrace/index";
import { renderHit } from "./hit.js";

const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const query = byId<HTMLInputElement>("query");
const scorer = byId<HTMLSelectElement>("scorer");
const status = byId("status");
const hits = byId("hits");
const more = byId("more");

let request = new AbortController();

async function get<T>(path: string, signal?: AbortSignal): Promise<T> {
  const response = await fetch(path, { signal });
  const body: unknown = await response.json();
  if (!response.ok) throw new Error((body as { error: { message: string } }).error.message);
  return body as T;
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function show(message: string, isError: boolean): void {
  status.textContent = message;
  status.classList.toggle("error", isError);
}

/** Shows the results from `offset` on, after those before it. A later call cancels this one. */
async function search(offset: number): Promise<void> {
  request.abort();
  request = new AbortController();
  const { signal } = request;
  const state = new URLSearchParams({ q: query.value, scorer: scorer.value });
  const isEmpty = query.value.trim() === "";
  history.replaceState(null, "", isEmpty ? location.pathname : `?${state}`);
  byId("help").hidden = !isEmpty;
  const started = performance.now();
  try {
    const result = isEmpty ? { hits: [] } : await get<SearchResult>(`api/search?${state}&offset=${offset}`, signal);
    const { total = 0 } = result;
    if (offset === 0) hits.replaceChildren();
    hits.append(...result.hits.map(renderHit));
    more.hidden = hits.childElementCount >= total;
    show(isEmpty ? "" : `${counted(total, "result")} in ${Math.ceil(performance.now() - started)} ms`, false);
  } catch (error) {
    if (!signal.aborted) show(`The search failed: ${(error as Error).message}`, true);
  }
}

byId("form").addEventListener("submit", (event) => event.preventDefault());
byId("form").addEventListener("input", () => search(0));
more.addEventListener("click", () => search(hits.childElementCount));

const initial = new URLSearchParams(location.search);
query.value = initial.get("q") ?? "";
scorer.value = initial.get("scorer") ?? "";
scorer.selectedIndex = Math.max(0, scorer.selectedIndex);
query.focus();
await search(0);
byId("about").textContent = counted((await get<IndexStats>("api/stats")).documents, "document");
