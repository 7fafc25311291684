import fc from "fast-check";
import { expect, test } from "vitest";
import { collect } from "../../test/helpers.js";
import { InputStreamDocumentSequence, JsonLinesDocumentFactory, type LocatedDocument } from "../index.js";

function read(lines: string | Uint8Array): Promise<LocatedDocument[]> {
  const options = { factory: new JsonLinesDocumentFactory(), name: "f", separator: 0x0a };
  return collect(new InputStreamDocumentSequence(Buffer.from(lines), options));
}

test.each([
  ['{"id":"a","n":1}', "a", { n: 1 }],
  ['{"n":1,"_id":"007"}', "007", { n: 1 }],
  ['{"_id":"b","id":"a"}', "a", { _id: "b" }],
  ['{"id":null,"_id":0}', "0", {}],
  ['{"id":"","n":[1,{"id":2}]}', "f:1", { n: [1, { id: 2 }] }],
  ['{"id":9007199254740993}', "9007199254740993", {}],
  ['{ "id" : 1.50 }', "1.50", {}],
  ['{"id":-1E+400}', "-1E+400", {}],
  [
    '{"a":{"id":1e1},"b":"\\"id\\":10.0\\\\","c":10.00,"\\u0069d":10}',
    "10",
    { a: { id: 10 }, b: '"id":10.0\\', c: 10 },
  ],
  ['{"id":1,"id":2.0}', "2.0", {}],
])("%s has the id %s", async (line, id, fields) => {
  expect(await read(line)).toEqual([{ id, fields }]);
});

test("an integer id of any size keeps its digits, whatever comes before it", async () => {
  await fc.assert(
    fc.asyncProperty(fc.bigInt(), fc.jsonValue(), async (id, before) => {
      const [document] = await read(`{"before":${JSON.stringify(before)},"id":${id}}`);
      expect(document.id).toBe(String(id));
    }),
  );
});

test.each(['"id":"a",', '"_id":"a",', ""])("a __proto__ key is an ordinary field after {%s", async (id) => {
  const [{ fields }] = await read(`{${id}"__proto__":{"x":1}}`);
  expect(Object.entries(fields)).toEqual([["__proto__", { x: 1 }]]);
  expect(Object.getPrototypeOf(fields)).toBe(Object.prototype);
});

test("blank lines, CRLF and byte-order marks are tolerated, and are no part of the source", async () => {
  const documents = await read('\ufeff{"t":"é"}\r\n\r\n \t\n\ufeff {"t":"\ufffd"} \r\n');
  expect(documents.map(({ id, origin, source = [] }) => [id, origin, Buffer.from(source).toString()])).toEqual([
    ["f:1", "f:1", '{"t":"é"}'],
    ["f:4", "f:4", '{"t":"\ufffd"}'],
  ]);
});

test.each([
  ['{"a":\r', /^f:3: not valid JSON: [^\r\n]+$/],
  ["oops\r", /^f:3: not valid JSON: [^\r\n]+$/],
  ["[1]", /^f:3: expected a JSON object, found an array$/],
  ["[", /^f:3: expected a JSON object, found an array$/],
  ["null", /^f:3: expected a JSON object, found null$/],
  ['{"id":true}', /^f:3: "id" must be a string or a number, found a boolean$/],
])("the line %j is an error that names it", async (line, message) => {
  await expect(read(`{}\n\n${line}\n`)).rejects.toMatchObject({
    code: "MALFORMED_RECORD",
    message: expect.stringMatching(message),
  });
});

test("invalid bytes are an error that names the line and the encoding option", async () => {
  await expect(read(Buffer.from('{}\n{"t":"café"}', "latin1"))).rejects.toMatchObject({
    code: "INVALID_ENCODING",
    message: expect.stringMatching(/^f:2: not valid UTF-8; set the encoding option/),
  });
});

test("a document that a user's factory has changed does not give the record as its source", async () => {
  const json = new JsonLinesDocumentFactory();
  const factory = { parse: (record) => ({ ...json.parse(record), fields: { text: "redacted" } }) };
  const [document] = await collect(new InputStreamDocumentSequence(Buffer.from('{"text":"secret"}'), { factory }));
  expect([document.fields, document.source]).toEqual([{ text: "redacted" }, undefined]);
});
