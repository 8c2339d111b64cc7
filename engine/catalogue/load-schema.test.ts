import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { expect, test } from "vitest";
import { loadSchema } from "./load-schema.ts";

function normalForm(schema, defaultDialect) {
  const { $schema: _, ...rest } = toSelfContainedSchema(loadSchema(schema, { defaultDialect }));
  return rest;
}

const refWithSiblings = { $ref: "#/definitions/a", maxLength: 3, description: "d", definitions: { a: {} } };

test.each([
  [
    "draft-04",
    { minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false },
    { exclusiveMinimum: 1, maximum: 2 },
  ],
  ["draft-04", { const: 1, contains: {} }, {}],
  [
    "draft-06",
    { items: [{ type: "null" }], additionalItems: false },
    { prefixItems: [{ type: "null" }], items: false },
  ],
  ["draft-07", { items: {}, additionalItems: false }, { items: {} }],
  [
    "draft-07",
    { dependencies: { a: ["b"], c: false } },
    { dependentRequired: { a: ["b"] }, dependentSchemas: { c: false } },
  ],
  ["draft-07", refWithSiblings, { $ref: "#/$defs/A", description: "d", $defs: { A: {} } }],
  ["2019-09", refWithSiblings, { $ref: "#/$defs/A", description: "d", maxLength: 3, $defs: { A: {} } }],
  ["2020-12", { else: false, minContains: 2, nullable: true, "x-topic": "t" }, { "x-topic": "t" }],
  ["2020-12", { properties: { a: { enum: [] } } }, { properties: { a: false } }],
])("%s %j has the normal form %j", (dialect, schema, expected) => {
  expect(normalForm(schema, dialect)).toEqual(expected);
});

test("a dynamic reference resolves to the outermost anchor on the way", () => {
  const list = { $id: "list", items: { $dynamicRef: "#item" }, $defs: { any: { $dynamicAnchor: "item" } } };
  const listOf = (type) => ({ $id: type, $ref: "list", $defs: { item: { $dynamicAnchor: "item", type } } });
  const schema = { $id: "https://acme.example/root", anyOf: [listOf("string"), listOf("null")], $defs: { list } };
  const { anyOf } = loadSchema(schema, { defaultDialect: "2020-12" }).root.schema;
  expect(anyOf.map(({ ref }) => ref.schema.items.ref.schema.type)).toEqual([["string"], ["null"]]);
});

test("the self-contained form loads back as itself", () => {
  const text =
    '{"properties":{"__proto__":{"$ref":"#"},"a":{"$ref":"#/definitions/b"}},"definitions":{"b":{"const":null}}}';
  const written = toSelfContainedSchema(loadSchema(JSON.parse(text)));
  expect(Object.keys(written.properties)).toEqual(["__proto__", "a"]);
  expect(JSON.stringify(toSelfContainedSchema(loadSchema(written)))).toBe(JSON.stringify(written));
});

test("a value that holds itself is refused", () => {
  const schema = {};
  schema.not = schema;
  expect(() => loadSchema(schema)).toThrow(/holds itself/);
});

test("2019-09's unevaluatedItems beside contains is refused by name", () => {
  expect(() => normalForm({ allOf: [{ contains: {} }], unevaluatedItems: false }, "2019-09")).toThrow(
    /"unevaluatedItems" with "contains"/,
  );
});

test("a meta-schema that switches validation off is refused by name", () => {
  const remote = () => ({ $vocabulary: { "https://json-schema.org/draft/2020-12/vocab/core": true } });
  expect(() => loadSchema({ $schema: "https://acme.example/meta" }, { remote })).toThrow(/"\$vocabulary"/);
});
