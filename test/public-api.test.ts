// The reports in api/ are what a release promises to keep. After a change that is meant, run: npx vitest run public-api -u
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { afterAll, expect, test } from "vitest";
import { createProgram } from "../apps/cli/src/program.js";
import { describeApi } from "../apps/demo/src/api/openapi.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const ENTRIES = {
  streamer: ["packages/streamer", "index"],
  docseq: ["packages/docseq", "index"],
  index: ["packages/index", "index"],
  "index-low-level": ["packages/index", "low-level"],
  demo: ["apps/demo", "index"],
};

const folder = mkdtempSync(join(tmpdir(), "millrace-api-"));
afterAll(() => rmSync(folder, { recursive: true }));

const declarationsOf = (name) => join(ROOT, ENTRIES[name][0], "dist", `${ENTRIES[name][1]}.d.ts`);

function configOf(name) {
  const projectFolder = join(ROOT, ENTRIES[name][0]);
  const compilerOptions = { module: "nodenext", target: "es2023", types: ["node"], strict: true, skipLibCheck: true };
  const configObject = {
    projectFolder,
    mainEntryPointFilePath: declarationsOf(name),
    compiler: { overrideTsconfig: { compilerOptions, files: Object.keys(ENTRIES).map(declarationsOf) } },
    newlineKind: "lf",
    apiReport: {
      enabled: true,
      includeForgottenExports: true,
      reportFileName: name,
      reportFolder: folder,
      reportTempFolder: join(folder, "new"),
    },
    messages: { extractorMessageReporting: { default: { logLevel: "none" } } },
  };
  return ExtractorConfig.prepare({ configObject, packageJsonFullPath: join(projectFolder, "package.json") });
}

const compilerState = CompilerState.create(configOf("index"));

test.each(Object.keys(ENTRIES))("what %s exports is as its report says, and has doc comments", async (name) => {
  Extractor.invoke(configOf(name), {
    compilerState,
    localBuild: true,
    messageCallback: (message) => Object.assign(message, { handled: true }),
  });
  const report = readFileSync(join(folder, `${name}.api.md`), "utf8");
  const undocumented = Array.from(report.matchAll(/^\/\/ @public \(undocumented\)\nexport (.*)/gm), ([, line]) => line);
  const plain = report
    .replace(
      /^> Do not edit.*$/m,
      "> Written by `test/public-api.test.ts`. What is not exported here can be reached only through what is.",
    )
    .replace(/^ *\/\/ (?:@public.*|\(undocumented\)|\(No @packageDoc.*)\n/gm, "");
  await expect(plain).toMatchFileSnapshot(`../api/${name}.md`);
  expect(undocumented).toEqual([]);
});

test.each(Object.keys(ENTRIES))("%s declares as values just those that it has", async (name) => {
  const checker = compilerState.program.getTypeChecker();
  const module = checker.getSymbolAtLocation(compilerState.program.getSourceFile(declarationsOf(name)));
  const declared = checker.getPropertiesOfType(checker.getTypeOfSymbol(module)).map((symbol) => symbol.name);
  expect(declared.sort()).toEqual(Object.keys(await import(declarationsOf(name).replace(/d\.ts$/, "js"))).sort());
});

test("the command's arguments and flags are as their report says", async () => {
  const lines = createProgram().commands.flatMap((command) => [
    `millrace ${command.name()} ${command.usage()}`,
    ...command.options.map(({ flags, argChoices, mandatory }) =>
      [`    ${flags}`, argChoices?.join(" | "), mandatory && "required"].filter(Boolean).join("  "),
    ),
  ]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("../api/command.txt");
});

test("the routes are as their report says", async () => {
  const { paths, components } = describeApi(true);
  const bare = (key, value) =>
    ["description", "summary"].includes(key) && typeof value === "string" ? undefined : value;
  const line = (name, value) => `${name} ${JSON.stringify(value, bare)}`;
  const lines = [
    ...Object.entries(paths).flatMap(([path, { get }]) => [
      `GET ${path}`,
      ...get.parameters.map(({ name, in: _, ...rest }) => line(`    ${name}`, rest)),
    ]),
    ...Object.entries(components.schemas).flatMap(([name, { properties = {}, additionalProperties, ...rest }]) => [
      line(name, rest),
      ...Object.entries(properties).map(([key, schema]) => line(`    ${key}`, schema)),
    ]),
  ];
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("../api/routes.txt");
});
