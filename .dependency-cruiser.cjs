// Imports run one way. In each list, a floor may import only from those before it.
const PACKAGES = ["packages/streamer", "packages/docseq", "packages/index", "apps/demo", "apps/cli"];
const ENGINE = [
  "kernels",
  "bits",
  "storage",
  "analysis",
  "segment",
  "collection",
  "query",
  "match",
  "score",
  "build",
  "search",
  "cluster",
];
const KERNELS = ["bits", "storage", "terms", "postings", "build", "search"];

const TESTS = "(\\.test(-d)?\\.ts$|/test/)";

function oneWay(name, floors) {
  return floors.slice(0, -1).map((floor, i) => ({
    name: `${name}-floors`,
    severity: "error",
    from: { path: `^${floor}/`, pathNot: TESTS },
    to: { path: `^(${floors.slice(i + 1).join("|")})/` },
  }));
}

const within = (folder, floors) => floors.map((floor) => `${folder}/${floor}`);

module.exports = {
  forbidden: [
    { name: "no-circles", severity: "error", from: {}, to: { circular: true } },
    { name: "no-unresolved", severity: "error", from: {}, to: { couldNotResolve: true } },
    ...oneWay("package", PACKAGES),
    ...oneWay("engine", within("packages/index/src", ENGINE)),
    ...oneWay("kernel", within("packages/index/assembly", KERNELS)),
    {
      name: "reading-needs-node-only-for-the-disk",
      severity: "error",
      from: {
        path: "^packages/index/src/",
        pathNot: [TESTS, "/build/", "/collection/", "/cluster/", "/storage/disk-"],
      },
      to: { dependencyTypes: ["core"] },
    },
  ],
  options: {
    doNotFollow: { path: "(node_modules|/dist/)" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] },
  },
};
