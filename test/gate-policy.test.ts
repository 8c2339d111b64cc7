import { compareValues } from "@eventwright/compat/compare-values";
import { describe, expect, test } from "vitest";

import { closed, compare, findings, object, string, tagged, when } from "./support/gate-policy.ts";

const field = (schema) => object({ x: schema });
/** Old, new, the rule, and its severity in backward and in forward mode. */
const rows = {
  "add a required property": [object({}), object({ x: string }, ["x"]), "required-added", "error", "warning"],
  "narrow a type": [field({ type: "number" }), field({ type: "integer" }), "type-narrowed", "error", "warning"],
  "remove an enum value": [field({ enum: [1, 2] }), field({ enum: [1] }), "enum-value-removed", "error", "warning"],
  "tighten a constraint": [
    field(string),
    field({ ...string, maxLength: 3 }),
    "constraint-tightened",
    "error",
    "warning",
  ],
  "close an object": [field(object({})), field(object({}, [], closed)), "object-closed", "error", "warning"],
  "remove a property": [field(string), object({}), "property-removed", "error", "error"],
  "remove a required property": [object({ x: string }, ["x"]), object({}), "property-removed", "error", "error"],
  "remove from a closed object": [
    object({ x: string }, [], closed),
    object({}, [], closed),
    "property-removed",
    "error",
    "error",
  ],
  "make it optional": [object({ x: string }, ["x"]), field(string), "required-removed", "error", "error"],
  "make it nullable": [field(string), field({ type: ["string", "null"] }), "nullable-added", "error", "error"],
  "make it nullable by a union": [
    field(string),
    field({ anyOf: [string, { type: "null" }] }),
    "nullable-added",
    "error",
    "error",
  ],
  "change a unit": [field({ "x-unit": "s" }), field({ "x-unit": "ms" }), "unit-changed", "error", "error"],
  "add an optional property": [object({}), field(string)],
  "add one to a closed object": [object({}, [], closed), object({ x: string }, [], closed)],
  "widen a type": [field({ type: "integer" }), field({ type: "number" }), "type-widened", "warning", "error"],
  "add an enum value": [field({ enum: [1] }), field({ enum: [1, 2] }), "enum-value-added", "warning", "error"],
  "relax a constraint": [field({ maximum: 1 }), field({ maximum: 2 }), "constraint-relaxed", "warning", "error"],
  "change a description": [
    field({ description: "a" }),
    field({ description: "b" }),
    "description-changed",
    "note",
    "note",
  ],
};

const other = tagged("b", { in: object({ x: { type: "boolean" } }, ["x"]) });
const withRequired = (schema, name) => ({
  ...schema,
  properties: { ...schema.properties, [name]: string },
  required: [...schema.required, name],
});
const places = {
  "the root": [(schema) => schema, ""],
  "items behind a $ref": [
    (schema) => ({ ...object({ in: { type: "array", items: { $ref: "#/$defs/a" } } }), $defs: { a: schema } }),
    "/in/*",
  ],
  "a map": [(schema) => ({ type: "object", additionalProperties: schema }), "/*"],
  allOf: [(schema) => ({ allOf: [object({ id: string }), object({ in: schema })] }), "/in"],
  "a nullable object": [(schema) => object({ in: { oneOf: [schema, { type: "null" }] } }), "/in"],
  "a tagged variant": [(schema) => ({ oneOf: [other, tagged("a", { in: schema })] }), "/in"],
  "an untagged variant": [
    (schema) => ({ anyOf: [object({ id: string }, ["id"]), object({ in: schema }, ["in"])] }),
    "/in",
  ],
  "an untagged variant whose rival has the same field": [
    (schema, old) => ({ anyOf: [object({ a: string, in: schema }, ["a"]), object({ b: string, in: old }, ["b"])] }),
    "/in",
  ],
  "an untagged variant's own fields": [
    (schema) => ({ oneOf: [withRequired(schema, "b"), object({ a: string }, ["a"], closed)] }),
    "",
  ],
  "a variant beside one for all other tags": [
    (schema) => ({ oneOf: [tagged("a", { in: schema }), object({ kind: { not: { const: "a" } } }, ["kind"])] }),
    "/in",
  ],
  "one of two kinds of list": [
    (schema) => ({
      anyOf: [withRequired(schema, "a"), withRequired(object({}), "b")].map((items) => ({ type: "array", items })),
    }),
    "/*",
  ],
  "if and then": [(schema) => object({ kind: string }, [], when(tagged("a"), object({ in: schema }))), "/in"],
  "a recursive schema": [(schema) => object({ children: { type: "array", items: { $ref: "#" } }, in: schema }), "/in"],
};

describe.each(Object.keys(places))("in %s", (place) => {
  const [wrap, prefix] = places[place];
  test.each(Object.keys(rows))("%s", (row) => {
    const [old, next, rule, backward, forward] = rows[row];
    const full = [backward, forward].includes("error") ? "error" : backward;
    for (const [mode, severity] of Object.entries({ backward, forward, full })) {
      expect(findings(wrap(old, old), wrap(next, old), mode), mode).toEqual(
        rule ? [`${severity} ${rule} ${prefix}/x`] : [],
      );
    }
  });
});

test.each([
  ["additionalProperties", { additionalProperties: string }],
  ["patternProperties", { patternProperties: { "^x": string } }],
  ["unevaluatedProperties", { unevaluatedProperties: string }],
])("an optional property that narrows what %s allowed is a break", (_, rest) => {
  const next = object({ x: { ...string, maxLength: 2 } }, [], rest);
  expect(findings(object({}, [], rest), next)).toEqual(["error constraint-tightened /x"]);
});

test("an optional property may be added to one variant although another has the name", () => {
  const union = (properties) => ({ oneOf: [tagged("a", properties), tagged("b", { x: string })] });
  expect(findings(union({}), union({ x: { type: "integer" } }), "full")).toEqual([]);
});

test("an optional property hides no break of a value that is not an object", () => {
  const old = field({ type: ["object", "null"] });
  expect(findings(old, field(object({ added: string })))).toEqual(["error type-narrowed /x"]);
});

test("a finding has the same direction whether or not a payload shows it", () => {
  const [old, next] = [field(string), field({ type: ["string", "null"] })];
  for (const rest of [{}, { required: ["never"], propertyNames: { const: "x" } }]) {
    const wrap = (schema) => ({ ...rest, type: "object", properties: { x: schema } });
    const result = compareValues(wrap(old), wrap(next), {});
    expect(result.findings).toMatchObject([{ rule: "nullable-added", direction: "forward" }]);
  }
});

test("each independent break is reported", () => {
  const old = object({ a: string, b: { minimum: 0, maximum: 9 }, c: string, d: { const: 1 } }, ["d"]);
  const next = object({ a: { type: "integer" }, b: { minimum: 1, maximum: 8 }, d: { const: 2 }, e: string }, [
    "d",
    "e",
  ]);
  expect(
    findings(old, next)
      .filter((line) => line.startsWith("error"))
      .sort(),
  ).toEqual([
    "error constraint-tightened /b",
    "error constraint-tightened /b",
    "error enum-value-removed /d",
    "error property-removed /c",
    "error required-added /e",
    "error type-narrowed /a",
  ]);
});

test("the items that contains asks for keep their fields and units", () => {
  const list = (properties, rest = {}) => ({ type: "array", contains: object(properties), ...rest });
  expect(findings(list({ x: { "x-unit": "s" }, y: {} }), list({ x: { "x-unit": "ms" } }))).toEqual([
    "error property-removed /*/y",
    "error unit-changed /*/x",
  ]);
  const items = object({ y: string });
  expect(findings(list({ y: string }, { items }), list({}, { items }))).toEqual([]);
});

test.each([
  [{ type: "string" }, { type: "integer" }],
  [{ const: "1" }, { const: "2" }],
  [{ format: "date" }, { format: "uuid" }],
])("neither side is told to upgrade first when %j becomes %j", (old, next) => {
  expect(compare(field(old), field(next)).map(({ upgradeFirst, fix }) => [upgradeFirst, fix])).toEqual([
    [undefined, expect.any(String)],
    [undefined, expect.stringContaining("neither side")],
  ]);
});

test.each([
  [{ maxLength: 9 }, { maxLength: 5 }, 'must now meet "maxLength": 5 (it was 9)', "Restore the old constraint."],
  [{}, { maxLength: 5 }, 'must now meet "maxLength": 5,', "Remove the constraint."],
  [{ maxLength: 5 }, { maxLength: 9 }, 'meet "maxLength": 5 (it is now 9)', "Upgrade consumers first."],
  [{}, { dependentRequired: { a: ["b", "c"] } }, 'the rule that "a" needs "b" and "c"', "Remove the constraint."],
])("the finding for %j to %j says what changed", (old, next, words, fix) => {
  expect(compare(old, next)).toMatchObject([{ message: expect.stringContaining(words), fix }]);
});

const described = { ...string, description: "An id.", "x-unit": "none" };
const [card, bank] = [tagged("card", { last4: string }, ["last4"]), tagged("bank", { iban: string }, ["iban"])];
const tree = (name) => ({
  $ref: `#/$defs/${name}`,
  $defs: { [name]: object({ id: string, next: { $ref: `#/$defs/${name}` } }, ["id"]) },
});

test.each([
  ["inline and $ref", field(described), { ...field({ $ref: "#/$defs/id" }), $defs: { id: described } }],
  [
    "a description beside a $ref",
    field({ ...string, description: "The buyer." }),
    {
      ...field({ $ref: "#/$defs/id", description: "The buyer." }),
      $defs: { id: { ...string, description: "An id." } },
    },
  ],
  ["renamed $defs", tree("node"), tree("link")],
  [
    "an allOf split",
    object({ a: string, b: string }, ["a"]),
    { allOf: [object({ a: string }), object({ b: string }), { required: ["a"] }] },
  ],
  ["a type list and anyOf", field({ type: ["string", "null"] }), field({ anyOf: [{ type: "null" }, string] })],
  ["const and enum", field({ const: 1 }), field({ enum: [1] })],
  ["an enum and oneOf", field({ enum: [1, 2] }), field({ oneOf: [{ const: 2 }, { const: 1 }] })],
  ["reordered variants", { oneOf: [card, bank] }, { oneOf: [bank, card] }],
  [
    "a field moved into each variant",
    { ...object({ id: described }, ["id"]), oneOf: [tagged("a"), tagged("b")] },
    { oneOf: ["a", "b"].map((kind) => tagged(kind, { id: described }, ["id"])) },
  ],
  [
    "variants and conditions",
    { oneOf: [card, bank] },
    {
      ...object({ kind: { enum: ["card", "bank"] } }, ["kind"]),
      allOf: [when(tagged("card"), card), when(tagged("bank"), bank)],
    },
  ],
  [
    "a change of dialect",
    {
      $schema: "http://json-schema.org/draft-04/schema#",
      items: [{ minimum: 0, exclusiveMinimum: true }],
      additionalItems: false,
    },
    { prefixItems: [{ exclusiveMinimum: 0 }], items: false },
  ],
])("a refactor raises nothing: %s", (_, one, another) => {
  expect(findings(one, another, "full")).toEqual([]);
  expect(findings(another, one, "full")).toEqual([]);
});
