// biome-ignore-all lint/suspicious/noThenProperty: the keyword of JSON Schema
import { eventLabel } from "@eventwright/model/catalogue";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { goIsMissing } from "./support/go.ts";
import { buildGoDriver, generateGo } from "./support/go-driver.ts";
import { catalogueOf, eventNamed, requireEvent } from "./support/typescript.ts";
import { randomPayload, randomSchema } from "./support/typescript-random.ts";

const [string, number] = [{ type: "string" }, { type: "number" }];
const open = (properties, required = Object.keys(properties)) => ({ type: "object", properties, required });
const closed = (properties, required?) => ({ ...open(properties, required), additionalProperties: false });
const invalid = undefined;

let deep: unknown = { leaf: 1, x: 1 };
let deepRead: unknown = { leaf: 1 };
for (let level = 0; level < 60; level++) [deep, deepRead] = [{ b: deep, x: 1 }, { b: deepRead }];

/** A schema, then pairs of a payload and what `read` gives. */
const cases = {
  depth: [
    open({
      list: {
        type: "array",
        prefixItems: [closed({ a: number })],
        items: { type: "object", additionalProperties: closed({ b: number }) },
      },
    }),
    [
      { kept: 1, list: [{ a: 1, x: 1 }, { key: { b: 1, x: [] } }] },
      { kept: 1, list: [{ a: 1 }, { key: { b: 1 } }] },
    ],
    [{ list: [{ a: "wrong", x: 1 }] }, invalid],
  ],
  tagged: [
    { oneOf: [closed({ kind: { const: "a" }, a: string }), closed({ kind: { const: "b" }, b: string }, ["kind"])] },
    [{ kind: "b", a: "of the other variant" }, { kind: "b" }],
    [{ kind: "c", a: "" }, invalid],
  ],
  subset: [
    { oneOf: [closed({ id: string }), closed({ id: string, more: closed({ a: number }) })] },
    [{ id: "", x: 1 }, { id: "" }],
    [
      { id: "", more: { a: 1, x: 1, y: 1 } },
      { id: "", more: { a: 1 } },
    ],
  ],
  patterned: [
    { anyOf: [closed({ id: { pattern: "^a\\d" }, a: number }, ["id"]), closed({ id: { pattern: "^b\\d" } })] },
    [{ id: "b1", a: 1 }, { id: "b1" }],
    [
      { id: "a1", a: 1, x: 1 },
      { id: "a1", a: 1 },
    ],
  ],
  lossless: [closed({ text: string }), [{ text: "\ud800 <é>", x: 1 }, { text: "\ud800 <é>" }]],
  keys: [
    { ...closed({ constructor: number }, []), patternProperties: { "^n-": number } },
    [JSON.parse('{"constructor":1,"n-1":1,"toString":1,"__proto__":{"a":1}}'), { constructor: 1, "n-1": 1 }],
    [{ "n-1": "wrong" }, invalid],
  ],
  composed: [
    {
      allOf: [{ $ref: "#/$defs/Base" }],
      if: open({ kind: { const: "a" } }),
      then: open({ a: number }),
      unevaluatedProperties: false,
      $defs: { Base: open({ kind: string }) },
    },
    [
      { kind: "a", a: 1, x: 1 },
      { kind: "a", a: 1 },
    ],
    [{ kind: "b", a: 1 }, { kind: "b" }],
  ],
  recursive: [
    { oneOf: [closed({ leaf: number }), closed({ a: number, b: { $ref: "#" } }), closed({ b: { $ref: "#" } })] },
    [deep, deepRead],
  ],
};

const random = fc
  .sample(randomSchema, { seed: 7, numRuns: 400 })
  .filter((schema) => /Properties":false/.test(JSON.stringify(schema)))
  .slice(0, 25);
const catalogue = await catalogueOf(
  {
    ...Object.fromEntries(Object.entries(cases).map(([name, [schema]]) => [name, schema])),
    random: {
      type: "object",
      properties: Object.fromEntries(random.map((_, index) => [index, { $ref: `../../_shared/r${index}.json` }])),
    },
  },
  Object.fromEntries(random.map((schema, index) => [`schemas/shop/_shared/r${index}.json`, schema])),
);

function readInTypescript(name, payloads) {
  const { read, ValidationError } = requireEvent(catalogue, eventNamed(catalogue, name));
  return payloads.map((payload) => {
    try {
      return read(JSON.stringify(payload));
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      return invalid;
    }
  });
}

const driver = goIsMissing ? undefined : buildGoDriver(await generateGo(catalogue.root));
function readInGo(name, payloads) {
  const event = eventLabel(eventNamed(catalogue, name));
  return driver(payloads.map((payload) => ({ event, payload: JSON.stringify(payload) }))).map(
    ({ readJson }) => readJson && JSON.parse(readJson),
  );
}

describe.for([
  ["TypeScript", readInTypescript],
  ["Go", readInGo],
])("read in %s", ([language, read]) => {
  test.skipIf(language === "Go" && goIsMissing).each(Object.entries(cases))("%s", (name, [, ...pairs]) => {
    expect(
      read(
        name,
        pairs.map(([payload]) => payload),
      ),
    ).toEqual(pairs.map(([, expected]) => expected));
  });
});

test.skipIf(goIsMissing)("on random schemas, both languages read the same", () => {
  const values = fc.sample(randomPayload, { seed: 7, numRuns: 200 });
  const payloads = random.flatMap((_, index) => values.map((value) => ({ [index]: value })));
  const results = readInTypescript("random", payloads);
  const pruned = results.filter(
    (result, index) => result && JSON.stringify(result) !== JSON.stringify(payloads[index]),
  );
  expect(pruned.length).toBeGreaterThan(50);
  expect(readInGo("random", payloads)).toEqual(results);
});
