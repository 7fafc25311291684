import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { MillraceError, openIndex } from "@millrace/index";
import { createApp } from "./app.js";

const HOST = "127.0.0.1";
const DEFAULT_PORT = 3000;

/** Options of {@link serve}. */
export interface ServeOptions {
  /** 0 takes any that is free. Default: the environment's `PORT`, or else 3000. */
  readonly port?: number;
}

/** A server that is listening. */
export interface RunningServer {
  readonly url: string;
  /** Finishes the requests under way, and closes the index. */
  close(): Promise<void>;
}

function portOf(given: number | undefined): number {
  const text = String(given ?? (process.env.PORT || DEFAULT_PORT));
  if (/^\d+$/.test(text) && Number(text) <= 0xffff) return Number(text);
  throw new MillraceError("INVALID_ARGUMENT", `the port must be a whole number from 0 to 65535, not ${text}`);
}

/** Serves the search page and the API for the index in a folder, to this machine only. */
export async function serve(folder: string, options: ServeOptions = {}): Promise<RunningServer> {
  const port = portOf(options.port);
  const index = await openIndex(folder);
  const server = createServer(getRequestListener(createApp(index).fetch));
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (cause) {
    await index.close();
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === "EADDRINUSE" ? "it is in use; choose another with --port or PORT" : message;
    throw Object.assign(new Error(`cannot listen on port ${port}: ${reason}`, { cause }), { code });
  }
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    async close(): Promise<void> {
      await once(server.close(), "close");
      await index.close();
    },
  };
}
