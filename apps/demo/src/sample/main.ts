// `npm start`: indexes the sample into .sample/ and serves it.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { openInputs } from "@millrace/docseq";
import { openWriter } from "@millrace/index";
import { serve } from "../server.js";
import { readParagraphs } from "./addresses.js";

const CORPUS = ".sample/sotu.jsonl";
const INDEX = ".sample/index";

async function indexSample(): Promise<number> {
  rmSync(INDEX, { recursive: true, force: true });
  mkdirSync(".sample", { recursive: true });
  writeFileSync(CORPUS, Array.from(readParagraphs(), (paragraph) => `${JSON.stringify(paragraph)}\n`).join(""));
  const schema = { text: "text", name: "text", party: "text", year: "text" } as const;
  const writer = await openWriter(INDEX, { language: "en", schema });
  try {
    await writer.addAll(await openInputs([CORPUS]));
    return (await writer.commit()).documents;
  } finally {
    await writer.close();
  }
}

try {
  const paragraphs = await indexSample();
  console.log(`Indexed ${paragraphs.toLocaleString("en")} paragraphs of State of the Union addresses into ${INDEX}`);
  console.log(`Search them at ${(await serve(INDEX)).url}`);
} catch (error) {
  if (!(error instanceof Error && "code" in error)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
