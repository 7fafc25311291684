import type { SchemaOption } from "@millrace/index";
import type { About } from "../api/about.js";

export const SCHEMA: SchemaOption = { title: "text", text: "text", name: "keyword", party: "keyword", year: "integer" };

export const ABOUT: About = {
  name: "State of the Union",
  description: "What the presidents told Congress from 1790 to 2021, a paragraph at a time.",
  examples: [
    { syntax: "simple", query: "panama canal treaty", note: "Any of the words, the best matches first" },
    { syntax: "simple", query: '"public debt"', note: "An exact phrase" },
    { syntax: "simple", query: "+railroad -pacific year:<1900", note: "With one word, without another, before 1900" },
    { syntax: "simple", query: "(gold OR silver) AND coin*", note: "Boolean operators, and words that start so" },
    { syntax: "simple", query: "imigration~", note: "A word, however it is spelt" },
    { syntax: "interval", query: "(war peace)~8", note: "Both within eight words, in any order" },
    { syntax: "interval", query: "(reduce < (tax | debt))~6", note: "One word, and soon after it either of two" },
    { syntax: "interval", query: '"of the $ people"', note: "A phrase with any word in the gap" },
    { syntax: "interval", query: "(life < happiness) <- liberty", note: "Stretches that contain a third word" },
    { syntax: "interval", query: "(free < trade)~6 - fair", note: "Stretches that do not" },
  ],
};
