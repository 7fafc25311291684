import { spawn } from "node:child_process";
import { once } from "node:events";
import { MILLRACE_CLI } from "./engines/millrace.js";

export interface Server {
  url: string;
  stop(): Promise<unknown>;
}

/** `millrace serve` on a free port of loopback, with no token. */
export async function startServer(dir: string, flags: readonly string[] = []): Promise<Server> {
  const [node, ...args] = [...MILLRACE_CLI, "serve", dir, "--port", "0", ...flags];
  const env = { ...process.env, MILLRACE_TOKEN: undefined };
  const server = spawn(node, args, { stdio: ["ignore", "pipe", "inherit"], env });
  const exited = once(server, "exit");
  const stop = (): Promise<unknown> => {
    server.kill();
    return exited;
  };
  for await (const chunk of server.stdout) return { url: String(/http\S+/.exec(chunk)), stop };
  throw new Error("millrace serve did not start");
}
