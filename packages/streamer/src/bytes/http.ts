import { invalidArgument } from "../arguments.js";
import { messageOf, StreamerError } from "../errors.js";

const HTTP_SCHEME: RegExp = /^https?:\/\//i;
const MISSING_STATUSES: readonly number[] = [404, 410];

/** `location` as a URL, if it is one for HTTP or HTTPS. */
export function httpUrl(location: string | URL): URL | undefined {
  const text = String(location);
  if (!HTTP_SCHEME.test(text)) return undefined;
  if (!URL.canParse(text)) throw invalidArgument("the source starts as a URL does, but is not a valid one");
  const url = new URL(text);
  if (url.username !== "" || url.password !== "") {
    throw invalidArgument(`${urlName(url)}: a URL cannot carry a password; fetch it yourself and pass the body`);
  }
  return url;
}

/** `url` without its query, which may hold a secret. */
export function urlName(url: URL): string {
  return url.origin + url.pathname;
}

/** The body of `url`, requested at the first pull. Leaving the loop drops the connection, even during a wait. */
export function download(url: URL): AsyncIterableIterator<Uint8Array> {
  const connection = new AbortController();
  const chunks = body(url, connection.signal);
  return {
    next: () => chunks.next(),
    async return(): Promise<IteratorResult<Uint8Array>> {
      connection.abort();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

async function* body(url: URL, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  let response: Response;
  try {
    response = await fetch(url, { signal });
    if (response.ok) return yield* response.body ?? [];
    await response.body?.cancel();
  } catch (cause) {
    // `fetch` itself says only that it failed.
    const reason = messageOf((cause as Error).cause ?? cause) || messageOf(cause);
    throw new StreamerError("INPUT_UNREADABLE", `${urlName(url)}: cannot be read (${reason})`, { cause });
  }
  const { status, statusText } = response;
  const code = MISSING_STATUSES.includes(status) ? "INPUT_NOT_FOUND" : "INPUT_UNREADABLE";
  throw new StreamerError(code, `${urlName(url)}: the server answered ${status} ${statusText}`.trimEnd());
}
