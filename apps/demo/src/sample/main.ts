// `npm start`: indexes the sample into .sample/ and serves it.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { openInputs } from "@millrace/docseq";
import { openWriter } from "@millrace/index";
import { serve } from "../server.js";
import { ABOUT, SCHEMA } from "./about.js";
import { readParagraphs } from "./addresses.js";

const CORPUS = ".sample/sotu.jsonl";
const INDEX = ".sample/index";

async function indexSample(): Promise<number> {
  rmSync(INDEX, { recursive: true, force: true });
  mkdirSync(".sample", { recursive: true });
  writeFileSync(CORPUS, Array.from(readParagraphs(), (paragraph) => `${JSON.stringify(paragraph)}\n`).join(""));
  const writer = await openWriter(INDEX, { language: "en", schema: SCHEMA });
  try {
    await writer.addAll(await openInputs([CORPUS]));
    return (await writer.commit()).documents;
  } finally {
    await writer.close();
  }
}

/** A thread's first searches are slow, while their code is compiled. Those should not be the visitor's. */
async function warmUp(url: string): Promise<void> {
  const searches = (ABOUT.examples ?? []).flatMap(({ query: q, syntax }) =>
    ["year", "party"].map((facet) => fetch(`${url}api/search?${new URLSearchParams({ q, syntax, facet })}`)),
  );
  await Promise.allSettled(searches.map(async (search) => (await search).text()));
}

try {
  const paragraphs = await indexSample();
  console.log(`Indexed ${paragraphs.toLocaleString("en")} paragraphs of State of the Union addresses into ${INDEX}`);
  const { url } = await serve(INDEX, { about: ABOUT });
  await warmUp(url);
  console.log(`Search them at ${url}`);
} catch (error) {
  if (!(error instanceof Error && "code" in error)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
