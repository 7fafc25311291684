import { driverOf, type Engine } from "./engine.js";
import { nodeDriver, packageVersion } from "./node.js";

function inMemory(name: string): Engine {
  return {
    name,
    // Without positions there are no phrases, and the mixed class holds some.
    kinds: ["intersection", "union"],
    maxCorpusBytes: 128 << 20,
    prepare: () => driverOf(nodeDriver(name, "--max-old-space-size=8192"), packageVersion(name)),
  };
}

export const minisearch: Engine = inMemory("minisearch");
export const flexsearch: Engine = inMemory("flexsearch");
