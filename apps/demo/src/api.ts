import { type Index, MillraceError, type Syntax } from "@millrace/index";
import { type Context, Hono } from "hono";

const MAX_LIMIT = 100;
const MAX_OFFSET = 10_000;

function wholeNumber(context: Context, name: string, most: number): number | undefined {
  const text = context.req.query(name);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw new MillraceError("INVALID_ARGUMENT", `${name} must be a whole number from 0 to ${most}`);
}

/** The routes under /api. docs/http.md describes them. */
export function createApi(index: Index): Hono {
  const api = new Hono();
  api.get("/search", (context) => {
    const query = context.req.query("q");
    if (query === undefined) throw new MillraceError("INVALID_ARGUMENT", "q, the query, is missing");
    const result = index.search(query, {
      limit: wholeNumber(context, "limit", MAX_LIMIT),
      offset: wholeNumber(context, "offset", MAX_OFFSET),
      syntax: context.req.query("syntax") as Syntax | undefined,
      scorer: context.req.query("scorer"),
      total: true,
      fields: index.stored,
      snippets: index.stored,
    });
    return context.json(result);
  });
  api.get("/stats", (context) => context.json(index.stats()));
  return api;
}
