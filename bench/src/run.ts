import { type SpawnSyncOptions, spawnSync } from "node:child_process";

/** A program and its arguments. */
export type Command = readonly string[];

export interface Usage {
  output: string;
  seconds: number;
  /** Absent without GNU time. */
  peakMB?: number;
}

const GNU_TIME: Command = ["time", "-f", "\\n%M"];

/** Progress goes to stderr, so that stdout is the report alone. */
export function progress(message: string): void {
  console.error(message);
}

function spawn([program, ...args]: Command, options?: SpawnSyncOptions): { stdout: string; stderr: string } {
  const { status, signal, error, stdout, stderr } = spawnSync(program, args, {
    ...options,
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
  if (status === 0) return { stdout, stderr };
  const reason = error?.message ?? `${signal ?? `exit ${status}`}\n${stderr}${stdout.slice(-2000)}`;
  throw new Error(`${[program, ...args].join(" ")} failed: ${reason}`);
}

/** Returns the command's output, or throws with what it said. */
export function run(command: Command, options?: SpawnSyncOptions): string {
  return spawn(command, options).stdout;
}

function succeeds([program, ...args]: Command): boolean {
  return spawnSync(program, args, { stdio: "ignore" }).status === 0;
}

export function requireTool(program: string, advice: string): void {
  if (!succeeds([program, "--version"])) throw new Error(`${program} is not on the PATH: ${advice}`);
}

export function secondsOf(action: () => void): number {
  const start = performance.now();
  action();
  return (performance.now() - start) / 1000;
}

/** Measures a whole process from outside, so that every engine is measured alike. */
export function runMeasured(command: Command): Usage {
  const hasTime = succeeds([...GNU_TIME, "true"]);
  const start = performance.now();
  const { stdout, stderr } = spawn(hasTime ? [...GNU_TIME, ...command] : command);
  const seconds = (performance.now() - start) / 1000;
  const peakMB = hasTime ? Number(stderr.trimEnd().split("\n").at(-1)) / 1024 : undefined;
  return { output: stdout, seconds, peakMB };
}
