import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fingerprint } from "../keep.js";
import { inBench } from "../paths.js";
import { KINDS } from "../queries/query.js";
import { requireTool, run } from "../run.js";
import { type Driver, driverOf, type Engine } from "./engine.js";
import { findJdk } from "./jdk.js";

const JVM_FLAGS = [
  "-Xmx1g",
  "-XX:+UseParallelGC",
  "--add-modules=jdk.incubator.vector",
  // Lets MMapDirectory call madvise.
  "--enable-native-access=ALL-UNNAMED",
];

export function luceneDriver(cache: string, main: "Driver" | "Features" = "Driver"): Driver {
  const bin = findJdk(21);
  const pom = inBench("peers/lucene/pom.xml");
  const sources = ["Driver", "Features"].map((name) => inBench(`peers/lucene/${name}.java`));
  const home = join(
    cache,
    "lucene",
    fingerprint([bin, ...[pom, ...sources].map((file) => readFileSync(file, "utf8"))]),
  );
  const classpath = [home, join(home, "*")].join(delimiter);
  if (!existsSync(join(home, "Driver.class"))) {
    requireTool("mvn", "install Maven");
    run(["mvn", "--batch-mode", "--quiet", "--file", pom, "dependency:copy-dependencies", `-DoutputDirectory=${home}`]);
    run([join(bin, "javac"), "-cp", classpath, "-d", home, ...sources]);
  }
  return driverOf([join(bin, "java"), ...JVM_FLAGS, "-cp", classpath, main]);
}

export const lucene: Engine = { name: "lucene", kinds: KINDS, prepare: luceneDriver };
