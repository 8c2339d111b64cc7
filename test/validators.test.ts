import { loadSchema } from "@eventwright/catalogue/load-schema";
import { knownFormats } from "@eventwright/model/formats/formats";
import { compileValidator, formatTest, judgeValues } from "@eventwright/validators/compile";
import { goSchemaText } from "@eventwright/validators/go-schema";
import { Ajv2020 } from "ajv/dist/2020.js";
import ajvFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { Random } from "./support/mutate.ts";
import { randomSchema, randomValue } from "./support/random-schemas.ts";
import { formatCorners, nearFormat } from "./support/trials.ts";

const graphOf = (schema) => loadSchema(schema, { defaultDialect: "2020-12" });

function errorsOf(validate, value) {
  validate(value);
  return validate.errors;
}

describe("compileValidator", () => {
  test.each([
    [{ type: ["string", "null"] }, 1],
    [{ const: { a: 1 } }, {}],
    [{ enum: ["a", 1] }, "b"],
    [{ exclusiveMinimum: 1 }, 1],
    [{ multipleOf: 2 }, 3],
    [{ maxLength: 1 }, "ab"],
    [{ pattern: "^a/\"'`" }, "b"],
    [{ format: "uuid" }, "b"],
    [{ properties: { a: { items: { minimum: 1 } } } }, { a: [1, 0] }],
    [{ prefixItems: [true], items: false }, [1, 2]],
    [{ uniqueItems: true }, [{}, 1, {}]],
    [{ required: ["a"] }, {}],
    [{ additionalProperties: false }, { a: 1 }],
    [{ additionalProperties: { type: "string" } }, { "a/~": 1 }],
    [{ unevaluatedProperties: false }, { a: 1 }],
    [{ dependentRequired: { a: ["b", "c"] } }, { a: 1 }],
    [{ properties: { a: false } }, { a: 1 }],
    [{ not: { type: "number" } }, 1],
    [{ anyOf: [{ minimum: 2 }, { maximum: 0 }] }, 1],
    [{ oneOf: [{ minimum: 1 }, { maximum: 1 }] }, 1],
  ])("reports the errors of stock Ajv for %j", (schema, value) => {
    const stock = ajvFormats(new Ajv2020({ strict: false })).compile(schema);
    expect(stock(value)).toBe(false);
    expect(errorsOf(compileValidator(graphOf(schema)), value)).toEqual(stock.errors);
  });

  test("gives the verdict of stock Ajv on random schemas, without the keywords that Ajv gets wrong", () => {
    const random = new Random(11);
    const ajv = new Ajv2020({ strict: false, validateSchema: false });
    for (let round = 0; round < 200; round++) {
      const schema = randomSchema(random, ["contains", "unevaluatedItems", "unevaluatedProperties", "prefixItems"]);
      const [stock, ours] = [ajv.compile(schema), compileValidator(graphOf(schema))];
      const wrong = random.some(30, 30, () => randomValue(random)).filter((value) => ours(value) !== stock(value));
      expect(wrong, JSON.stringify(schema)).toEqual([]);
    }
  });

  test("with allErrors, starts with the same error and goes on", () => {
    const random = new Random(12);
    for (let round = 0; round < 200; round++) {
      const graph = graphOf(randomSchema(random));
      const [first, all] = [compileValidator(graph), compileValidator(graph, { allErrors: true })];
      for (const value of random.some(10, 10, () => randomValue(random))) {
        expect(errorsOf(all, value) === null).toBe(first(value));
        if (!first.errors?.at(-1).keyword.endsWith("Of")) expect(all.errors?.[0]).toEqual(first.errors?.[0]);
      }
    }
    const validate = compileValidator(graphOf({ required: ["a", "b"], maxProperties: 0 }), { allErrors: true });
    expect(errorsOf(validate, { c: 1 }).map(({ keyword }) => keyword)).toEqual([
      "maxProperties",
      "required",
      "required",
    ]);
  });

  test("judges values that JSON cannot hold", () => {
    const validate = compileValidator(graphOf({ properties: { a: { type: "number" } }, required: ["a"] }));
    const cyclic = { a: 1, self: {} };
    cyclic.self = cyclic;
    const keywords = [{ a: Number.NaN }, { a: 1n }, { a: undefined }, cyclic].map(
      (value) => errorsOf(validate, value)[0].keyword,
    );
    expect(keywords).toEqual(["type", "type", "required", "maxDepth"]);
    expect(errorsOf(validate, { a: 1 })).toBeNull();
  });

  test("reaches the limit on depth through nested unions, and reports a full stack instead of throwing", () => {
    const deep = JSON.parse(`${'{"next":'.repeat(511)}{}${"}".repeat(511)}`);
    const next = { oneOf: [{ type: "null" }, { anyOf: [{ type: "string" }, { oneOf: [{ $ref: "#" }] }] }] };
    expect(errorsOf(compileValidator(graphOf({ type: "object", properties: { next } })), deep)).toBeNull();

    const wide = Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`p${index}`, { type: "string" }]));
    const validate = compileValidator(graphOf({ type: "object", properties: { next, ...wide } }));
    expect(errorsOf(validate, deep)).toMatchObject([{ keyword: "maxDepth" }]);
  });

  test("compiles an object of thousands of properties", () => {
    const names = Array.from({ length: 5000 }, (_, index) => `p${index}`);
    const properties = Object.fromEntries(names.map((name) => [name, { type: "string" }]));
    const validate = compileValidator(graphOf({ properties, additionalProperties: false }));
    expect([validate({ p4999: "" }), validate({ p4999: 1 }), validate({ p5000: "" })]).toEqual([true, false, false]);
  });
});

describe("judgeValues", () => {
  test("gives the whole validator's verdicts, whichever values it was asked about before", () => {
    const random = new Random(14);
    for (let round = 0; round < 300; round++) {
      const schema = randomSchema(random);
      const graph = graphOf(schema);
      const validate = compileValidator(graph);
      for (const values of random.some(8, 8, () => random.some(1, 3, () => randomValue(random)))) {
        expect(judgeValues(graph, values), JSON.stringify([schema, values])).toEqual(values.map(validate));
      }
    }
  });

  test.each(["a", "0", "__proto__", "constructor"])("checks %s once a value has it, behind a reference too", (name) => {
    const item = { properties: { [name]: { type: "string" } }, additionalProperties: false };
    const graph = graphOf({ properties: { list: { items: { $ref: "#/$defs/item" } } }, $defs: { item } });
    const holding = (...list) => ({ list });
    expect(judgeValues(graph, [holding({}), holding({ other: "" })])).toEqual([true, false]);
    expect(judgeValues(graph, [holding({ [name]: "" }), holding({ [name]: 1 })])).toEqual([true, false]);
  });
});

test.each([...knownFormats])("what the model says of %s holds for the validator", (name, format) => {
  const random = new Random(13);
  const accepts = formatTest(name);
  const fits = (pattern, text) => text.length <= (format.maxLength ?? text.length) && new RegExp(pattern).test(text);
  expect((formatCorners[name] ?? []).filter((text) => !accepts(text))).toEqual([]);
  const wrong = random
    .some(500, 500, () => nearFormat(name, random))
    .filter((text) =>
      accepts(text) ? !fits(format.pattern, text) : fits(format.certainPattern ?? format.pattern, text),
    );
  expect(wrong).toEqual([]);
});

test.each(["(?:(a)|b)+\\1", "(?:\\1(a))+", "(a*)+\\1", "(?:(a)?b\\1)+"])(
  "Go refuses the pattern %s by name",
  (pattern) => {
    expect(() => goSchemaText(graphOf({ properties: { code: { pattern } } }))).toThrow(
      expect.objectContaining({
        message: expect.stringContaining("the back-reference \\1"),
        origin: expect.objectContaining({ pointer: "/properties/code" }),
      }),
    );
  },
);
