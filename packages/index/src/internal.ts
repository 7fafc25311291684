// What other packages of Millrace need of this one. It is no part of the public API, and any release may change it.
export { checkOptions, type Names } from "./errors.js";
export { printable, printableJson } from "./search/snippets/render.js";
export { FIELD_TYPES } from "./segment/schema.js";
