import { expect, test } from "vitest";
import { readPage } from "./html-text.js";

test.each([
  ["<a href=a>Home</a><a href=b>About</a>", "Home About"],
  ["<span class=tag>red</span><span class=tag>wine</span>", "red wine"],
  ["<span class=cap>T</span><span class=rest>he</span> <a href=a>mill</a>s", "The mills"],
  ['a <img alt="water wheel"> turns', "a\nwater wheel\nturns"],
])("%s reads as %j", (html, text) => {
  expect(readPage(html).text).toBe(text);
});
