import { type ServeOptions, serve as startServer } from "@millrace/demo";
import { oneLine } from "../text.js";

export async function serve(dir: string, options: ServeOptions): Promise<void> {
  const server = await startServer(dir, options);
  process.stdout.write(`Serving ${oneLine(dir)} at ${server.url}\n`);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void server.close());
}
