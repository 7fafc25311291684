import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import ts from "typescript";
import { expect, test } from "vitest";
import { tempFolder } from "./helpers.js";
import { lacksRedis, REDIS } from "./redis.js";

const PACKAGE: string = fileURLToPath(new URL("..", import.meta.url));
const README: string = readFileSync(join(PACKAGE, "README.md"), "utf8");

function codeBlocks(language: string): string[] {
  return [...README.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);
}

/** A project that has the built package installed, and the files that the README speaks of. */
function userProject(): string {
  const folder = tempFolder();
  mkdirSync(join(folder, "node_modules/@millrace"), { recursive: true });
  symlinkSync(PACKAGE, join(folder, "node_modules/@millrace/streamer"), "junction");
  writeFileSync(join(folder, "server.log"), "ERROR disk\nINFO up\nERROR net\n");
  writeFileSync(join(folder, "points.csv.gz"), gzipSync("x,y,label\n1.5,2,a\n3,4,b\n5,6,a\n"));
  for (const code of codeBlocks("js")) writeFileSync(join(folder, code.slice("// ".length, code.indexOf("\n"))), code);
  return folder;
}

function runNode(folder: string, ...args: string[]): string {
  return execFileSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    env: { NO_COLOR: "1", REDIS_URL: REDIS },
    timeout: 50_000,
  });
}

test("the README's examples compile, run, and print what their comments say, and the type tests hold", () => {
  const folder = userProject();
  const examples = codeBlocks("ts").map((code, index) => ({ code, path: join(folder, `example${index}.mts`) }));
  for (const { code, path } of examples) writeFileSync(path, code);
  const typeTests = join(folder, "types.mts");
  const claims = readFileSync(join(PACKAGE, "src/stream/stream.test-d.ts"), "utf8");
  writeFileSync(typeTests, claims.replace("../index.js", "@millrace/streamer"));

  const program = ts.createProgram([typeTests, ...examples.map(({ path }) => path)], {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: ["node"],
    typeRoots: [join(PACKAGE, "../../node_modules/@types")],
  });
  const faults = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
  expect(faults).toEqual([]);
  program.emit();

  expect(examples).toHaveLength(6);
  for (const { code, path } of examples) {
    const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, output]) => `${output}\n`).join("");
    expect(runNode(folder, path.replace(/mts$/, "mjs"))).toBe(promised);
  }
});

test.skipIf(lacksRedis())("the README's example of other machines runs, and ends", () => {
  expect(runNode(userProject(), "names.mjs")).toBe("[ 'a.log', 'b.log' ]\n");
});

test("the entry and the worker import no library, and only light parts of Node", () => {
  const imported = new Set<string>();
  function visit(file: string): void {
    for (const [, name] of readFileSync(join(PACKAGE, "dist", file), "utf8").matchAll(
      /^(?:import|}).* from "(.*)";$/gm,
    )) {
      if (name.startsWith(".")) visit(name);
      else imported.add(name.replace("node:", ""));
    }
  }
  visit("index.js");
  visit("millrace-worker.js");
  expect([...imported].sort()).toEqual(["buffer", "fs/promises", "module", "path", "url", "worker_threads"]);
});
