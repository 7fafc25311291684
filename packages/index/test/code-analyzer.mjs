// Keeps symbols, and cuts camelCase.
export default function* analyze(text) {
  if (text.includes("boom")) throw new Error("it blew up");
  for (const { 0: word, index } of text.matchAll(/[A-Z]?[^\sA-Z]+|[A-Z]/g)) {
    yield { term: word.toLowerCase(), start: index, end: index + word.length };
  }
}
