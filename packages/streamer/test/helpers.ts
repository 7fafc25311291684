import { END, type Producer, type Task } from "../src/index.js";

/** One of the functions in `tasks.mjs`. */
export function task<I, O>(name: string): Task<I, O> {
  return { module: new URL("./tasks.mjs", import.meta.url), name };
}

/** Pulls `producer` to its end, and leaves it open. */
export async function drain<T>(producer: Producer<T>): Promise<T[]> {
  const chunks: T[] = [];
  for (let chunk = await producer.yield(); chunk !== END; chunk = await producer.yield()) chunks.push(chunk);
  return chunks;
}
