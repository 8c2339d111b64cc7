// biome-ignore-all lint/suspicious/noThenProperty: the keyword of JSON Schema
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { typescriptGenerator } from "@eventwright/typescript/generator";
import { expect, test } from "vitest";
import { folderWith } from "./support/project.ts";

const string = { type: "string" };
const object = (properties: object, others: object = {}) => ({ type: "object", properties, ...others });
const field = (schema: unknown, others: object = {}) => object({ a: schema }, others);
const variant = (kind: string, properties: object = {}) =>
  object({ kind: { const: kind }, ...properties }, { required: ["kind"] });
const tagged = (kinds: string[], others: object = {}) =>
  object({ kind: { enum: kinds }, note: string }, { required: ["kind"], ...others });
const condition = { if: { properties: { kind: { const: "x" } } }, then: { properties: { code: string } } };
const defining = (name: string, schema: object) => field({ $ref: `#/$defs/${name}` }, { $defs: { [name]: schema } });

async function brokenBy(before: unknown, after: unknown): Promise<string[]> {
  const [old, current] = await Promise.all(
    [before, after].map((schema) => {
      const { events, domains, config } = loadCatalogue(folderWith({ "schemas/shop/till/sold/v1.json": schema }));
      return typescriptGenerator.exportedNames(events[0], domains[0], config);
    }),
  );
  return Object.keys(old).filter((name) => old[name] !== current[name]);
}

test.each([
  ["an optional property", field(string), object({ a: string, b: object({ c: string }) })],
  ["an object's first property", field({ type: "object" }), field(field(string))],
  ["an enum value", field({ enum: ["x", "y"] }), field({ enum: ["w", "x", "y"] })],
  ["a second value of a constant", field({ const: "x" }), field({ enum: ["x", "y"] })],
  [
    "a variant",
    field({ oneOf: [variant("x"), variant("y")] }),
    field({ oneOf: ["z", "x", "y"].map((k) => variant(k)) }),
  ],
  ["a description and a bound", field(string), field({ ...string, description: "Text.", maxLength: 3 })],
  ["a name for a string", field(string), defining("Code", string)],
  ["a conditional optional property", tagged(["x", "y"]), tagged(["x", "y"], condition)],
  ["a value of a tested enum", tagged(["x", "y"], condition), tagged(["w", "x", "y"], condition)],
  [
    "a property of a recursive type",
    field({ items: { $ref: "#" } }),
    object({ a: { items: { $ref: "#" } }, b: string }),
  ],
])("adding %s breaks nothing", async (_, before, after) => {
  expect(await brokenBy(before, after)).toEqual([]);
});

test.each([
  ["a removed property", object({ a: string, b: string }), field(string), "SoldV1.b"],
  ["a new required property", field(string), field(string, { required: ["b"] }), "SoldV1 (required)"],
  ["a property made optional", field(string, { required: ["a"] }), field(string), "SoldV1 (required)"],
  ["another type", field(string), field({ type: "number" }), "SoldV1.a"],
  ["null", field(string), field({ type: ["string", "null"] }), "SoldV1.a"],
  ["a removed enum value", field({ enum: ["x", "y", "z"] }), field({ enum: ["x", "y"] }), 'SoldV1.a = "z"'],
  ["other items", field({ type: "array", items: string }), field({ type: "array" }), "SoldV1.a[number]"],
  ["a closed object", field(string), field(string, { additionalProperties: false }), "SoldV1[string]"],
  ["a renamed type", defining("Code", string), defining("Key", string), "Code"],
  [
    "a variant without a common property",
    { oneOf: [variant("x", { id: string }), variant("y", { id: string })] },
    { oneOf: [variant("x", { id: string }), variant("y", { id: string }), variant("z")] },
    "SoldV1.id",
  ],
])("%s breaks code", async (_, before, after, entry) => {
  expect(await brokenBy(before, after)).toContain(entry);
});
