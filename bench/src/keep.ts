import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

export function fingerprint(inputs: unknown): string {
  return createHash("sha256").update(JSON.stringify(inputs)).digest("hex").slice(0, 16);
}

/** Changes when the file does, without reading it. */
export function fileStamp(file: string): string {
  const { size, mtimeMs } = statSync(file);
  return `${size} ${mtimeMs}`;
}

export function keep<T>(file: string, inputs: unknown, value: T): T {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify({ key: fingerprint(inputs), value }));
  return value;
}

/** What `keep` put in the file, if it came from the same inputs. */
export function recall<T>(file: string, inputs: unknown): T | undefined {
  if (!existsSync(file)) return undefined;
  const { key, value }: { key: string; value: T } = JSON.parse(readFileSync(file, "utf8"));
  return key === fingerprint(inputs) ? value : undefined;
}
