import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Machine } from "./machine.js";

export interface Served {
  readonly url: string;
  stop(): Promise<unknown>;
}

/** Runs `command serve FOLDER --shard`, on a free port. */
export async function serveShard(machine: Machine, [program, ...args]: string[], folder: string): Promise<Served> {
  const server = spawn(program, [...args, "serve", folder, "--port", "0", "--shard"], {
    env: machine.env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  const [line] = await Promise.race([once(server.stdout, "data"), ended]);
  const url = /http:\S+/.exec(String(line))?.[0];
  const stop = (): Promise<unknown> => {
    server.kill();
    return ended;
  };
  if (url !== undefined) return { url, stop };
  await stop();
  throw new Error(`the server did not start: ${line}`);
}
