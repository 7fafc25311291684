import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { inEmptyFolder, readAll, readFile, write } from "../../test/helpers.js";

inEmptyFolder();

test.each([
  ["windows-1252", "café"],
  ["windows-1252", "“Müller’s” 5 € – naïve"],
  ["windows-1252", "Größe und Maße für süße Äpfel, Öl, Füße, Türen und Gemüse"],
  ["windows-1252", "A informação e a comunicação são também ações que não estão à mão, diz João"],
  ["windows-1250", "Młyn wodny stoi nad rzeką, a młynarz już śpi, bo żniwa się skończyły i zboże jest zmielone"],
  ["windows-1251", "Мельница стоит на реке"],
  ["koi8-r", "Мельница стоит на реке и работает"],
  ["iso-8859-7", "Ο μύλος είναι στο ποτάμι και γυρίζει"],
  ["windows-1256", "الطاحونة على النهر في القرية"],
  ["shift_jis", "水"],
  ["shift_jis", "東京"],
  ["shift_jis", "川のそばで水車がまわる。ポンプ表"],
  ["euc-jp", "川のそばで水車がまわっています"],
  ["gb18030", "我们的水车在河边不停地转动"],
  ["big5", "我們的水車在河邊不停地轉動"],
  ["euc-kr", "물레방아가 강가에서 돌고 있습니다"],
  ["utf-16le", "mill café"],
  ["utf-16be", "mill café"],
])("%s is recognised in %s, and the guess is told", async (encoding, text) => {
  const files = {
    "a.txt": text,
    "a.csv": `id,text\n1,"${text}"\n`,
    "a.jsonl": `{"text":"${text}"}`,
    "a.html": `<p>${text}`,
  };
  for (const [name, content] of Object.entries(files)) {
    const { rows, notices } = await readFile(name, iconv.encode(content, encoding));
    expect(rows).toMatchObject([{ text }]);
    expect(notices).toEqual([expect.stringMatching(/^assumed a\.\w+(:1)?: read as .*set the encoding option$/)]);
  }
});

test("ISO-2022-JP is recognised, though it is all ASCII", async () => {
  expect((await readFile("a.txt", "\x1b$B?e\x1b(B")).rows).toMatchObject([{ text: "水" }]);
});

test.each([
  ["too little to go on", iconv.encode("first\n倔啊", "gbk")],
  ["a stray byte in UTF-8", Buffer.concat([Buffer.from("crème brûlée\ncaf"), Buffer.of(0xe9)])],
])("%s stops with the line and the option", async (_, bytes) => {
  await expect(readFile("a.txt", bytes)).rejects.toThrow(/^a\.txt:2: not valid UTF-8; set the encoding option/);
});

test("a named encoding is obeyed without a word, and in a folder spares the files that are UTF-8", async () => {
  const files = { txt: "über", csv: "text\nüber" };
  for (const [extension, content] of Object.entries(files)) {
    write({ [`in/old.${extension}`]: iconv.encode(content, "macintosh"), [`in/new.${extension}`]: content });
  }
  const { documents, notices } = await readAll(["in"], { encoding: "macintosh" });
  expect([documents.map(({ fields }) => fields.text), notices]).toEqual([Array(4).fill("über"), []]);
  expect((await readFile("a.txt", "é", { encoding: "latin1" })).rows).toMatchObject([{ text: "Ã©" }]);
});

test("a long word with an accent at every other letter is Western", async () => {
  const text = "bébé".repeat(4000);
  expect((await readFile("a.txt", Buffer.from(text, "latin1"))).rows).toMatchObject([{ text }]);
});
