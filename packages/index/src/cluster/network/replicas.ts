// The servers that hold copies of one shard, and which of them to ask.
import { STATUS_CODES } from "node:http";
import { checkInteger, type ErrorCode, MillraceError } from "../../errors.js";
import type { ShardOptions } from "../../search/options.js";
import { exchange, objectIn, type Reply } from "./exchange.js";

const DEFAULT_TIMEOUT_MS = 3000;
const HOUR_MS = 3_600_000;

/** A replica that has failed is asked last for this long. */
const REST_MS = 5000;

/** A server says this of a file that it does not have. */
const GONE = 410;

/** What is wrong with a request, and would be with any replica. */
const REFUSALS: readonly string[] = ["INVALID_ARGUMENT", "INVALID_QUERY", "LIMIT_EXCEEDED", "NOT_STORED"];

/** A connection that was kept open may be closed just as it is used. The server is then none the worse. */
const HANG_UPS: readonly unknown[] = ["ECONNRESET", "EPIPE"];

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: "nothing listens there",
  ENOTFOUND: "there is no such host",
  401: "it asks for its token; set the token option",
  404: "it is no shard; start it with --shard",
};

export interface Request<T> {
  readonly path: string;
  /** JSON, to post. */
  readonly body?: string;
  readonly signal?: AbortSignal;
  /** If this throws, the replica has failed. */
  read(reply: Reply): T;
}

/** Requests that go to one replica for as long as it answers. `undefined` means that the file is gone from all. */
export type Line = <T>(request: Request<T>) => Promise<T | undefined>;

interface Replica {
  readonly url: string;
  restsUntil: number;
}

export function checkShardOptions({ token, timeoutMs = DEFAULT_TIMEOUT_MS }: ShardOptions): {
  token?: string;
  timeoutMs: number;
} {
  if (token !== undefined && !(typeof token === "string" && /^[!-~]+$/.test(token))) {
    throw new MillraceError(
      "INVALID_ARGUMENT",
      "the shards' token must be ASCII letters, digits or signs, with no space",
    );
  }
  return { token, timeoutMs: checkInteger("the shards' timeout", timeoutMs, 1, HOUR_MS) };
}

function failureOf(reply: Reply): Error {
  const { status } = reply;
  const { code = "", message = STATUS_CODES[status] } =
    objectIn<{ error: { code?: string; message?: string } }>(reply).error ?? {};
  if (status === 400 && REFUSALS.includes(code)) return new MillraceError(code as ErrorCode, String(message));
  return new Error(REASONS[status] ?? `it answered ${status}: ${String(message).slice(0, 200)}`);
}

function reasonOf({ code = "", message }: NodeJS.ErrnoException): string {
  return REASONS[code] ?? (HANG_UPS.includes(code) ? "it hung up" : message || code);
}

export class Replicas {
  readonly #replicas: readonly Replica[];
  readonly #token: string | undefined;
  readonly #timeoutMs: number;
  #turn: number = 0;

  constructor(urls: readonly string[], options: ShardOptions) {
    const { token, timeoutMs } = checkShardOptions(options);
    this.#replicas = urls.map((url) => ({ url, restsUntil: 0 }));
    this.#token = token;
    this.#timeoutMs = timeoutMs;
  }

  /** Lines start at each replica in turn. */
  line(): Line {
    const first = this.#turn++ % this.#replicas.length;
    const order = [...this.#replicas.slice(first), ...this.#replicas.slice(0, first)];
    return async (request) => {
      const now = performance.now();
      order.sort((a, b) => Number(a.restsUntil > now) - Number(b.restsUntil > now));
      const reasons: string[] = [];
      for (const replica of order) {
        // While one request finds out whether it is back, the others keep away.
        if (replica.restsUntil > 0) replica.restsUntil = now + REST_MS;
        try {
          const answer = await this.#ask(replica, request).catch((error: NodeJS.ErrnoException) => {
            if (HANG_UPS.includes(error.code)) return this.#ask(replica, request);
            throw error;
          });
          replica.restsUntil = 0;
          if (answer !== undefined) return answer;
        } catch (error) {
          request.signal?.throwIfAborted();
          if (error instanceof MillraceError) throw error;
          replica.restsUntil = performance.now() + REST_MS;
          reasons.push(`${replica.url.slice(0, -1)}: ${reasonOf(error as Error)}`);
        }
      }
      if (reasons.length < order.length) return undefined;
      throw new MillraceError("SHARD_UNAVAILABLE", `no replica of a shard answers: ${reasons.join("; ")}`);
    };
  }

  async #ask<T>({ url }: Replica, { path, body, signal, read }: Request<T>): Promise<T | undefined> {
    const reply = await exchange(url + path, { body, signal, token: this.#token, timeoutMs: this.#timeoutMs });
    if (reply.status === 200) return read(reply);
    if (reply.status === GONE) return undefined;
    throw failureOf(reply);
  }
}
