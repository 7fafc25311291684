// The root package is a copy of the others' builds, so its manifest must say what theirs do.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

type Ranges = Record<string, string>;

interface Manifest {
  readonly version: string;
  readonly engines: Ranges;
  readonly dependencies: Ranges;
  readonly peerDependencies?: Ranges;
  readonly peerDependenciesMeta?: Record<string, { optional: boolean }>;
}

function read(folder: string): Manifest {
  return JSON.parse(readFileSync(new URL(`../${folder}/package.json`, import.meta.url), "utf8"));
}

const ROOT = read(".");
const PACKAGES = ["packages/streamer", "packages/docseq", "packages/index", "apps/demo", "apps/cli"].map(read);

/** Each `name@range` once, so that two packages that disagree give two entries. */
function listed(
  key: "dependencies" | "peerDependencies",
  manifests: Manifest[],
  keep = (_name: string) => true,
): string[] {
  const entries = manifests.flatMap((manifest) => Object.entries(manifest[key] ?? {}));
  return [...new Set(entries.filter(([name]) => keep(name)).map((entry) => entry.join("@")))].sort();
}

test("every package has the root's version and engines", () => {
  for (const manifest of PACKAGES) expect(manifest).toMatchObject({ version: ROOT.version, engines: ROOT.engines });
});

test("the root depends on what the packages do", () => {
  const outside = listed("dependencies", PACKAGES, (name) => !name.startsWith("@millrace/"));
  expect(listed("dependencies", [ROOT])).toEqual(outside);
});

test("the root's peers are the packages' peers that the command does not bring, and all are optional", () => {
  const left = listed("peerDependencies", PACKAGES, (name) => !(name in ROOT.dependencies));
  expect(listed("peerDependencies", [ROOT])).toEqual(left);
  for (const { peerDependencies = {}, peerDependenciesMeta } of [ROOT, ...PACKAGES]) {
    for (const name in peerDependencies) expect(peerDependenciesMeta?.[name]).toEqual({ optional: true });
  }
});

test("the root has no specifier that only pnpm knows", () => {
  expect(JSON.stringify(ROOT)).not.toMatch(/"(workspace|catalog):/);
});
