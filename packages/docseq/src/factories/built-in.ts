import { checkOneOf, invalidArgument } from "../errors.js";
import { DispatchingDocumentFactory, type DispatchRule, OTHERWISE } from "./dispatching.js";
import type { DocumentFactory } from "./factory.js";
import { HtmlDocumentFactory } from "./html.js";
import { IdentityDocumentFactory } from "./identity.js";
import { MailDocumentFactory } from "./mail.js";
import { MarkdownDocumentFactory } from "./markdown.js";
import { PdfDocumentFactory } from "./pdf.js";
import { type Properties, parseProperties } from "./properties.js";
import { TrecDocumentFactory } from "./trec.js";
import { WarcDocumentFactory } from "./warc.js";

/** The factories that properties can name. */
export const FACTORIES = {
  text: IdentityDocumentFactory,
  markdown: MarkdownDocumentFactory,
  html: HtmlDocumentFactory,
  mail: MailDocumentFactory,
  trec: TrecDocumentFactory,
  warc: WarcDocumentFactory,
  pdf: PdfDocumentFactory,
} satisfies Record<string, new (properties?: Properties) => DocumentFactory>;

export type FactoryName = keyof typeof FACTORIES;

/** The MIME type that each is for. TREC has none that is registered. */
export const MIME_TYPES: Readonly<Record<FactoryName, string>> = {
  text: "text/plain",
  markdown: "text/markdown",
  html: "text/html",
  mail: "message/rfc822",
  trec: "text/x-trec",
  warc: "application/warc",
  pdf: "application/pdf",
};

const USUAL_RULES: string = [
  ...Object.entries(MIME_TYPES).map(([name, mimetype]) => `${mimetype}:${name}`),
  "application/xhtml+xml:html",
  `${OTHERWISE}:text`,
].join();

const KEYS: readonly string[] = [
  "key",
  "rule",
  "fieldname",
  "map",
  "title",
  "uri",
  "mimetype",
  "encoding",
  "legacyencoding",
];

/**
 * A dispatching factory over the built-in ones, each of which gets `properties` too. With none, it is the one that reads
 * a folder's files, by MIME type. `rule=htm:html,?:text` lists values of `key` with their factories. `fieldname=a,b`
 * names the fields to give, and `map=text:title,text:-` has each rule's sources for them, with `-` for none.
 */
export function dispatchingFactory(properties: Properties = {}): DispatchingDocumentFactory {
  const settings = parseProperties(properties, DispatchingDocumentFactory.name, KEYS);
  const list = (text: string | undefined, mark: string): string[] => text?.split(mark).map((item) => item.trim()) ?? [];
  const names = list(settings.fieldname, ",");
  const maps = list(settings.map, ",").map((map) => list(map, ":"));
  const rules = list(settings.rule ?? USUAL_RULES, ",").map((rule, at): [string, DispatchRule] => {
    const [value, name = ""] = list(rule, ":");
    checkOneOf("factory", name, Object.keys(FACTORIES));
    const Factory = FACTORIES[name as FactoryName];
    if (settings.map === undefined) return [value, new Factory(properties)];
    if (maps[at]?.length !== names.length) {
      throw invalidArgument(`map must have ${names.length} sources for the rule "${rule}", one for each fieldname`);
    }
    // Here `fieldname` lists this factory's fields, and is not the text factory's own.
    const factory = new Factory({ ...new Factory(properties).defaults, fieldname: undefined });
    return [value, { factory, fields: Object.fromEntries(names.map((field, column) => [field, maps[at][column]])) }];
  });
  return new DispatchingDocumentFactory(Object.fromEntries(rules), settings);
}
