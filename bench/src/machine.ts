import { arch, availableParallelism, cpus, release, totalmem, type } from "node:os";

export function describeMachine(): string {
  const processor = cpus()[0]?.model.trim() ?? "Unknown processor";
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  const system = `${type()} ${release()} ${arch()}`;
  return [processor, `${availableParallelism()} cores`, memory, system, `Node ${process.versions.node}`].join(", ");
}
