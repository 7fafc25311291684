import { type ServeOptions, serve as startServer } from "@millrace/demo";
import { oneLine } from "../text.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

interface Flags extends ServeOptions {
  readonly timeout?: number;
  readonly shardTimeout?: number;
}

export async function serve(dir: string, { timeout, shardTimeout, ...options }: Flags): Promise<void> {
  const server = await startServer(dir, { ...options, timeoutMs: timeout, shardTimeoutMs: shardTimeout });
  // The first signal lets requests finish. A second finds no handler, and so ends the process at once.
  const stop = (): void => {
    for (const signal of SIGNALS) process.off(signal, stop);
    void server.close();
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  if (server.isPublic) {
    process.stderr.write("millrace: anyone who can reach this machine can read the index; --token asks for a secret\n");
  }
  process.stdout.write(`Serving ${oneLine(dir)} at ${server.url}\n`);
}
