import { expect, test } from "vitest";
import { collect, inEmptyFolder, write } from "../../test/helpers.js";
import {
  DispatchingDocumentFactory,
  type DocumentFactory,
  dispatchingFactory,
  HtmlDocumentFactory,
  IdentityDocumentFactory,
  InputStreamDocumentSequence,
  type Metadata,
  PropertyBasedDocumentFactory,
  type RawRecord,
  recordOf,
} from "../index.js";

inEmptyFolder();

const fieldsOf = async (factory: DocumentFactory, content: string | Buffer, metadata?: Metadata) =>
  (await factory.parse(recordOf(Buffer.from(content), metadata)))?.fields;

test.each([
  [{ fieldname: "body", title: "A = b" }],
  [["FieldName=body", "title=A = b"]],
  ["f.properties"],
  [["IdentityDocumentFactory.fieldname=body", "fieldname=other", "millrace.docseq.title=A = b"]],
  [["f.properties", "HtmlDocumentFactory.fieldname=other", "colour=red", "millrace.colour=red", "mill.title=x"]],
])("the properties %j give the same defaults", async (properties) => {
  write({ "f.properties": "\ufeff# note\r\nfieldname : bo\\\r\n  dy\r\ntitle=A \\u003d b \r\n" });
  expect(await fieldsOf(new IdentityDocumentFactory(properties), "x")).toEqual({ title: "A = b", body: "x" });
});

test("a document's metadata overrides the defaults", async () => {
  const factory = new IdentityDocumentFactory(["encoding=koi8-r", "title=Default"]);
  expect(await fieldsOf(factory, Buffer.of(0xe9))).toEqual({ title: "Default", text: "И" });
  const metadata = { encoding: "latin1", title: "Own", uri: "u" };
  expect(await fieldsOf(factory, Buffer.of(0xe9), metadata)).toEqual({ title: "Own", url: "u", text: "é" });
  expect(await collect(new InputStreamDocumentSequence(Buffer.of(0xe9), { factory }))).toMatchObject([
    { fields: { text: "И" } },
  ]);
});

test("a subclass has keys of its own, and one that names it must be known", async () => {
  class Greeter extends PropertyBasedDocumentFactory {
    constructor(properties: string[]) {
      super(properties, ["greeting"]);
    }
    parse({ metadata }: RawRecord) {
      return { fields: { text: this.resolveNotNull("greeting", metadata) } };
    }
  }
  expect(await fieldsOf(new Greeter(["Greeter.greeting=hi"]), "")).toEqual({ text: "hi" });
  await expect(fieldsOf(new Greeter([]), "")).rejects.toThrow('"greeting" is in neither');
  expect(() => new Greeter(["Greeter.greting=hi"])).toThrow('unknown property "Greeter.greting"');
  expect(() => new HtmlDocumentFactory({ "millrace.docseq.HtmlDocumentFactory.x": 1 })).toThrow("unknown property");
  expect(() => new Greeter(["absent.properties"])).toThrow("absent.properties: no such file");
});

test("properties limit the text around a link", async () => {
  const factory = new HtmlDocumentFactory({ maxpreanchor: 4, maxanchor: 3, maxpostanchor: 3 });
  expect(await fieldsOf(factory, "Go see <a href=x>the race</a> or not")).toMatchObject({ anchor: ["see the or"] });
});

const html = new HtmlDocumentFactory();
const text = new IdentityDocumentFactory();
const PAGE = "<title>T</title>body";

test("dispatching is by MIME type, with wildcards and a fallback", async () => {
  const other = { parse: () => ({ fields: { other: true } }) };
  const factory = new DispatchingDocumentFactory(
    { "text/html": html, "text/*": text, "?": other },
    { mimetype: "text/html" },
  );
  expect(await fieldsOf(factory, PAGE)).toEqual({ title: "T", text: "body" });
  expect(await fieldsOf(factory, Buffer.of(0xe9), { mimetype: "Text/CSS; charset=koi8-r" })).toEqual({ text: "И" });
  expect(await fieldsOf(factory, PAGE, { mimetype: "image/png" })).toEqual({ other: true });
});

test("dispatching is by extension or by a strategy, and renames fields", async () => {
  const rules = { htm: { factory: html, fields: { heading: "title", absent: "none" } } };
  const byExtension = new DispatchingDocumentFactory(rules, ["key=extension"]);
  expect(await fieldsOf(byExtension, PAGE, { uri: "http://a.example/p.HTM?x=y.z" })).toEqual({ heading: "T" });
  await expect(fieldsOf(byExtension, PAGE, { uri: "a.txt" })).rejects.toThrow('a.txt:1: no rule is for "txt"');
  const byFirstByte = new DispatchingDocumentFactory({ "<": html, "?": text }, {}, (record) => record.text()[0]);
  expect([await fieldsOf(byFirstByte, "<b>x"), await fieldsOf(byFirstByte, "x<b>")]).toEqual([
    { text: "x" },
    { text: "x<b>" },
  ]);
});

test("properties alone make a dispatching factory", async () => {
  const properties = ["key=kind", "rule=page:html,?:text", "fieldname=body,heading", "map=text:title,text:-"];
  const factory = dispatchingFactory(properties);
  expect(await fieldsOf(factory, PAGE, { kind: "page" })).toEqual({ body: "body", heading: "T" });
  expect(await fieldsOf(factory, PAGE)).toEqual({ body: PAGE });
  expect(() => dispatchingFactory([...properties, "map=text"])).toThrow("map must have 2 sources");
  expect(() => dispatchingFactory(["rule=a:word"])).toThrow('unknown factory "word"');
});
