import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, createServer, type Server } from "node:net";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { tempFolder } from "./helpers.js";

/** The server that `.ci/with-databases` starts. Tests share it, each on a queue of its own. */
export const REDIS: string = process.env.MILLRACE_REDIS ?? "";

export function lacksRedis(): boolean {
  if (REDIS !== "") return false;
  if (process.env.MILLRACE_REQUIRE_DATABASES) throw new Error("There is no Redis server to test on");
  console.warn("Tests that need Redis are skipped. To run them: .ci/with-databases npm test");
  return true;
}

export function newQueue(): string {
  return `test-${randomUUID()}`;
}

/** A client that lasts as long as the test. */
export function connect(url: string = REDIS): Redis {
  const client = new Redis(url);
  onTestFinished(() => client.disconnect());
  return client;
}

/** The keys of a queue's jobs. */
export function jobKeys(client: Redis, queue: string): Promise<string[]> {
  return client.keys(`bull:${queue}:????????-????-????-????-????????????`);
}

/** A loopback port that takes connections and never answers, until the test ends or `server` is closed. */
export async function silentPort(): Promise<{ port: number; server: Server }> {
  const server = createServer((socket) => socket.on("error", () => {}).resume()).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { port: (server.address() as AddressInfo).port, server };
}

export async function closedPort(): Promise<number> {
  const { port, server } = await silentPort();
  await once(server.close(), "close");
  return port;
}

/** A server of the test's own, which keeps nothing. Resolves to the function that kills it. */
export async function startRedis(port: number): Promise<() => Promise<unknown>> {
  // Debian's program is a server when it is called by this name.
  const server = spawn("redis-check-rdb", ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""], {
    argv0: "redis-server",
    cwd: tempFolder(),
  });
  const exit = once(server, "exit");
  const kill = (): Promise<unknown> => {
    server.kill("SIGKILL");
    return exit;
  };
  onTestFinished(async () => void (await kill()));
  await new Promise<void>((resolve) => {
    server.stdout.on("data", (line) => /Ready to accept/.test(line) && resolve());
  });
  return kill;
}
