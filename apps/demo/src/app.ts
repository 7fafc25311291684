import { readFileSync } from "node:fs";
import { type Index, MillraceError } from "@millrace/index";
import { type Context, Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
import { createApi } from "./api.js";

/** From this folder, the path is right both in the sources and in the bundle. */
const PAGE = new URL("../dist/page/", import.meta.url);

const FILES = [
  ["/", "index.html", "text/html"],
  ["/page.css", "page.css", "text/css"],
  ["/page.js", "page.js", "text/javascript"],
] as const;

const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

function failure(context: Context, status: 400 | 403 | 404 | 500, code: string, message: string): Response {
  return context.json({ error: { code, message } }, status);
}

/** The search page and the API, for one index. */
export function createApp(index: Index): Hono {
  const app = new Hono();
  app.use(
    secureHeaders({
      contentSecurityPolicy: { defaultSrc: ["'self'"], imgSrc: ["'self'", "data:"] },
      strictTransportSecurity: false,
    }),
  );
  // A page elsewhere could otherwise read the index, by pointing a name of its own at this machine.
  app.use(async (context, next) => {
    if (LOOPBACK_HOST.test(context.req.header("host") ?? "")) return next();
    return failure(context, 403, "FORBIDDEN_HOST", "this server answers only to localhost");
  });
  app.route("/api", createApi(index));
  for (const [route, file, type] of FILES) {
    const body = readFileSync(new URL(file, PAGE), "utf8");
    app.get(route, (context) => context.body(body, 200, { "content-type": `${type}; charset=utf-8` }));
  }
  app.notFound((context) => failure(context, 404, "NOT_FOUND", "there is no such route"));
  app.onError((error, context) => {
    if (error instanceof MillraceError && (error.code === "INVALID_ARGUMENT" || error.code === "INVALID_QUERY")) {
      return failure(context, 400, error.code, error.message);
    }
    console.error(error);
    return failure(context, 500, "INTERNAL", "the search failed; the server's log has the cause");
  });
  return app;
}
