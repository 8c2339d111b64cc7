import { compareValues } from "@eventwright/compat/compare-values";
import { describe, expect, test } from "vitest";
import { closed, object, string, tagged, when } from "./support/gate-policy.ts";

const $schema = "https://json-schema.org/draft/2020-12/schema";
const compare = (old, next, strict = true) => compareValues({ $schema, ...old }, { $schema, ...next }, { strict });
const upTo = (amount) => Array.from({ length: amount }, (_, index) => index);
const fields = (index) => object({ [`f${index}`]: { type: "integer" } }, [`f${index}`]);
const sealed = { unevaluatedProperties: false };

const conditions = (amount) => ({
  ...object({ kind: { enum: upTo(amount).map((index) => `k${index}`) } }, ["kind"]),
  allOf: upTo(amount).map((index) => when(tagged(`k${index}`), fields(index))),
});
const variants = (amount) => ({
  oneOf: upTo(amount).map((index) => ({ allOf: [fields(index), tagged(`k${index}`)] })),
});
const flags = (amount) => ({
  ...object(Object.fromEntries(upTo(amount).map((index) => [`has${index}`, { type: "boolean" }]))),
  allOf: upTo(amount).map((index) => when({ required: [`has${index}`] }, fields(index))),
  ...sealed,
});

describe.each([true, false])("with strict: %s, it is decided within the budget", (strict) => {
  test.each([
    ["one more condition on a tag", { ...conditions(40), ...sealed }, { ...conditions(41), ...sealed }, "compatible"],
    ["one less", { ...conditions(41), ...sealed }, { ...conditions(40), ...sealed }, "breaking"],
    ["conditions that become variants", conditions(40), variants(40), "compatible"],
    ["variants that become conditions", variants(40), conditions(40), "compatible"],
    ["one more tagged variant", { ...variants(80), ...sealed }, { ...variants(81), ...sealed }, "compatible"],
    ["one more flag", flags(30), flags(31), "compatible"],
    [
      "one more variant without a tag",
      { anyOf: upTo(30).map(fields), ...sealed },
      { anyOf: upTo(31).map(fields), ...sealed },
      "compatible",
    ],
  ])("%s", (_, old, next, verdict) => {
    const result = compare(old, next, strict);
    expect(result.verdict).toBe(verdict);
    expect(result.findings.filter(({ rule }) => rule === "unproven")).toEqual([]);
  });
});

const body = (index, added) => {
  const properties = { id: string, [`f${index}`]: string, inner: object({ a: string }), ...(index === 7 && added) };
  return object(properties, ["id", `f${index}`], closed);
};

test.each([
  ["tagged variants", (added) => ({ oneOf: upTo(100).map((at) => tagged(`k${at}`, { data: body(at, added) })) })],
  ["closed variants without tags", (added) => ({ oneOf: upTo(100).map((at) => body(at, added)) })],
  [
    "conditions",
    (added) => ({
      ...object({ ...conditions(100).properties, data: object({ id: string }) }, ["kind"]),
      allOf: upTo(100).map((at) => when(tagged(`k${at}`), object({ data: body(at, added) }))),
    }),
  ],
])("a change to one of a hundred %s is decided", (_, union) => {
  expect(compare(union({}), union({ note: string }), false)).toEqual({ verdict: "compatible", findings: [] });
  expect(compare(union({ note: string }), union({}), false).findings).toMatchObject([{ rule: "property-removed" }]);
});

test("bounded repeats that overlap are decided", () => {
  const [bounded, free] = ["^.{1,64}@.{1,255}$", "^.+@.+$"].map((pattern) => ({ ...string, pattern }));
  expect(compare(bounded, free).verdict).toBe("compatible");
  expect(compare(free, bounded).verdict).toBe("breaking");
  expect(compare(bounded, { maxLength: 320 }).verdict).toBe("compatible");
  expect(compare(bounded, { maxLength: 319 }).verdict).toBe("breaking");
});

test.each([{ pattern: "^[a-z]+$" }, { pattern: "^[A-Z]{3}$" }, { format: "date" }, { format: "date-time" }])(
  "a thousand different strings of %j are found",
  (items) => {
    const list = { type: "array", uniqueItems: true, items: { ...string, ...items } };
    expect(compare(list, { ...list, maxItems: 999 }).findings[0].counterexample.payload).toHaveLength(1000);
  },
);

test.each([{}, string])("an item that contains %j evaluated is not taken for one of unevaluatedItems", (contains) => {
  const { findings } = compare({ contains, unevaluatedItems: { const: 1 } }, { items: { const: 1 } });
  expect(findings[0]).toMatchObject({ pointer: "/*", counterexample: { payload: ["a"] } });
  expect(findings.map(({ rule }) => rule)).not.toContain("unproven");
});

test("a constraint that is written twice is set aside twice", () => {
  const { findings } = compare(string, { allOf: [{ maxLength: 1 }, { maxLength: 1 }] });
  expect(findings.map(({ rule }) => rule)).toEqual(["constraint-tightened", "constraint-tightened"]);
});

test.each([
  { contains: { $ref: "#", unevaluatedItems: { required: ["a"] } } },
  {
    patternProperties: { b$: { $ref: "#" }, "^a": { additionalProperties: { $ref: "#" } } },
    ...when({ required: ["c"] }, { required: ["a"] }),
  },
])("recursion through several keywords at once is decided: %j", (schema) => {
  expect(compare(schema, { allOf: [{ $ref: "#/$defs/body" }], $defs: { body: schema } }, false).findings).toEqual([]);
});

test("a payload too large to print is unproven", () => {
  const old = { type: "array", minItems: 150_000, items: { ...string, minLength: 100_000 } };
  expect(compare(old, { type: "integer" }).findings).toMatchObject([
    { rule: "unproven", message: expect.stringContaining("25,000,000 characters") },
  ]);
});

test("neighbouring doubles are told apart", () => {
  const { findings } = compare({ type: "number", maximum: 0.1 + 0.2 }, { maximum: 0.3 });
  expect(findings).toMatchObject([{ counterexample: { payload: 0.1 + 0.2 } }]);
});

test("a pattern does not match between the halves of a character, as it does not in the validators", () => {
  expect(compare({ const: "a😀a" }, { pattern: "\\B" }).verdict).toBe("breaking");
  expect(compare({ ...string, pattern: "^a😀a$" }, { pattern: "\\B" }).verdict).toBe("breaking");
});
