import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";

const SYSTEM_JDKS = "/usr/lib/jvm";

/** The `bin` folder of the first JDK that is new enough: in JAVA_HOME, on the PATH, or else the system's newest. */
export function findJdk(minimum: number): string {
  const { JAVA_HOME, PATH = "" } = process.env;
  const chosen = [...(JAVA_HOME ? [join(JAVA_HOME, "bin")] : []), ...PATH.split(delimiter)];
  const suits = (bin: string): boolean => majorVersion(bin) >= minimum;
  const bin = chosen.find(suits) ?? systemJdks().find(suits);
  if (!bin) throw new Error(`no JDK ${minimum} or later is in JAVA_HOME, on the PATH or in ${SYSTEM_JDKS}`);
  return bin;
}

function systemJdks(): string[] {
  const names = existsSync(SYSTEM_JDKS) ? readdirSync(SYSTEM_JDKS) : [];
  return names
    .map((name) => join(SYSTEM_JDKS, name, "bin"))
    .map((bin) => ({ bin, version: majorVersion(bin) }))
    .sort((a, b) => b.version - a.version)
    .map(({ bin }) => bin);
}

/** Zero where there is no compiler. */
function majorVersion(bin: string): number {
  const { stdout } = spawnSync(join(bin, "javac"), ["--version"], { encoding: "utf8" });
  return Number(stdout?.match(/^javac (\d+)/)?.[1] ?? 0);
}
