// Checks that `require` and `import` give the same objects, and then searches from CommonJS.
const assert = require("node:assert/strict");
const { MemoryDirectory, MillraceError, BM25Scorer, openIndex, openWriter } = require("@millrace/index");
const { BaseScorer } = require("@millrace/index/low-level");

const ENTRIES = [
  "@millrace/index",
  "@millrace/index/low-level",
  "@millrace/docseq",
  "@millrace/streamer",
  "@millrace/demo",
];

async function main() {
  for (const name of ENTRIES) {
    const imported = Object.entries(await import(name));
    assert.notEqual(imported.length, 0);
    for (const [key, value] of imported) assert.equal(require(name)[key], value, `${key} of ${name}`);
  }
  assert.ok(new BM25Scorer() instanceof BaseScorer);
  await assert.rejects(require("@millrace/demo").serve("no-such-folder", { port: 0, threads: 0 }), MillraceError);
  assert.equal(require("@millrace/docseq").HtmlDocumentFactory.name, "HtmlDocumentFactory");

  const directory = new MemoryDirectory();
  const writer = await openWriter(directory, { language: "en" });
  await writer.add({ id: "a", text: "The race carries water." });
  await writer.commit();
  await writer.close();
  console.log((await openIndex(directory)).search("carrying").hits[0].id);
}

main();
