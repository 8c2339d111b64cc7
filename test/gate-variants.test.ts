import { loadSchema } from "@eventwright/catalogue/load-schema";
import { compareGraphs } from "@eventwright/compat/compare";
import { describe, expect, test } from "vitest";
import { closed, compare, findings, object, string, tagged } from "./support/gate-policy.ts";

const nullable = { type: ["string", "null"] };
const having = (name, rest = {}) => object({ [name]: string }, [name], rest);

test("a property removed from an untagged variant is a break although another variant has it", () => {
  const union = (properties) => ({
    anyOf: [object({ a: string, ...properties }, ["a"]), object({ b: string, x: string }, ["b"])],
  });
  expect(findings(union({ x: string }), union({}))).toEqual(["error property-removed /x"]);
});

test("a variant that comes or goes is one finding", () => {
  const [a, b, c] = ["a", "b", "c"].map((kind) => tagged(kind, { [kind]: string }, [kind]));
  expect(findings({ oneOf: [a, b] }, { oneOf: [a, b, c] })).toEqual(["warning variant-added "]);
  expect(findings({ oneOf: [a, b, c] }, { oneOf: [a, b] })).toEqual(["error variant-removed "]);
  expect(findings({ oneOf: [a, b] }, a)).toEqual(["error variant-removed "]);
  expect(findings(a, { oneOf: [a, b] })).toEqual([expect.stringMatching(/^warning (variant|enum-value)-added/)]);
});

describe.each([
  ["open", {}],
  ["closed", closed],
])("%s variants without tags", (_, rest) => {
  const [card, bank, wallet] = ["card", "iban", "wallet"].map((name) => having(name, rest));

  test.each(["oneOf", "anyOf"])("one that comes to or goes from %s is one finding", (keyword) => {
    const [two, three] = [{ [keyword]: [card, bank] }, { [keyword]: [card, wallet, bank] }];
    expect(findings(two, three)).toEqual(["warning variant-added "]);
    expect(findings(three, two)).toEqual(["error variant-removed "]);
    expect(findings(three, two, "forward")).toEqual(["warning variant-removed "]);
    expect(compare(three, two)[0].message).toContain('the variant with "wallet"');
  });

  test("their only field cannot become nullable", () => {
    const next = { oneOf: [object({ card: nullable }, ["card"], rest), bank] };
    expect(findings({ oneOf: [card, bank] }, next)).toEqual(["error nullable-added /card"]);
  });

  test("a field that becomes optional is not blamed on a rival", () => {
    const union = (required) => ({
      oneOf: [
        object({ text: string, at: { type: "array" } }, ["text", "at"], rest),
        object({ text: string, at: string, cause: string }, required, rest),
      ],
    });
    expect(findings(union(["text", "at", "cause"]), union(["text", "at"]))).toEqual(["error required-removed /cause"]);
  });

  test("one object of optional fields does not keep their promises", () => {
    expect(findings({ anyOf: [card, bank] }, object({ card: string, iban: string }, [], rest))).toEqual([
      "error required-removed /card",
      "error required-removed /iban",
    ]);
  });
});

test.each([
  [tagged("a", { x: string }), "required-removed"],
  [tagged("a", { x: nullable }, ["x"]), "nullable-added"],
  [tagged("a"), "property-removed"],
])("a variant that accepts every payload hides no change to another: %#", (changed, rule) => {
  const union = (first) => ({ anyOf: [first, tagged("b", { x: string }, ["x"]), having("kind")] });
  expect(compare(union(tagged("a", { x: string }, ["x"])), union(changed))).toMatchObject([
    { rule, severity: "error", pointer: "/x", message: expect.stringContaining('the variant whose "kind" is "a"') },
  ]);
});

test("a variant's tag is a field like any other, and losing it hides no other break", () => {
  const union = (second) => ({ oneOf: [tagged("a", { x: string }, ["x"]), { ...second, ...closed }] });
  const old = union(tagged("b", { y: string }, ["y"]));
  expect(findings(old, union(object({ kind: { const: "b" }, y: string }, ["y"])))).toEqual([
    "error required-removed /kind",
  ]);
  expect(findings(old, union(object({ y: nullable }, ["y"])))).toEqual([
    "error property-removed /kind",
    "error nullable-added /y",
  ]);
});

test("a change is located in the variant that has it, and in each that does", () => {
  const union = (...fields) => loadSchema({ oneOf: fields.map((one, index) => tagged(`k${index}`, ...one)) });
  const places = (old, next) =>
    compareGraphs(old, next, { mode: "backward", strict: false }).findings.map(({ origin }) => origin.pointer);
  const [optional, required, absent] = [[{ x: string }], [{ x: string }, ["x"]], []];
  expect(places(union(optional, required), union(optional, optional))).toEqual(["/oneOf/1/properties/x"]);
  expect(places(union(optional, optional), union(optional, absent))).toEqual(["/oneOf/1/properties/x"]);
  expect(places(union(optional, optional), union(absent, absent))).toEqual([
    "/oneOf/0/properties/x",
    "/oneOf/1/properties/x",
  ]);
});

test("a rival with the same field does not stand in for it", () => {
  const open = (values) => ({ x: { ...string, "x-extensible-enum": values } });
  const union = (first, second = open(["p", "q"])) => ({ oneOf: [tagged("a", first), tagged("b", second)] });
  expect(findings(union(open(["p", "q"])), union(open(["p"])))).toEqual(["warning known-value-removed /x"]);
  const described = { x: { ...string, description: "Net" } };
  expect(findings(union(described), union({}))).toEqual(["error property-removed /x"]);
});

test("a variant cannot give another unit to a field that all of them have", () => {
  const delay = (unit) => ({ timing: object({ delay: { "x-unit": unit } }) });
  const union = (first) => ({ ...object(delay("s")), oneOf: [tagged("a", first), tagged("b")] });
  expect(findings(union({}), union(delay("ms")))).toEqual(["error unit-changed /timing/delay"]);
});

const [a, b, c] = ["a", "b", "c"].map((name) => having(name));
const withId = (variant) => object({ id: string, ...variant.properties }, ["id", ...variant.required]);
const both = { a: string, b: string };

test.each([
  ["another order", { oneOf: [a, b, c] }, { oneOf: [c, a, b] }],
  [
    "another order, where both accept everything",
    { anyOf: [object({ x: {} }), object({})] },
    { anyOf: [object({}), object({ x: {} })] },
  ],
  ["a nested union", { anyOf: [a, b, c] }, { anyOf: [a, { anyOf: [b, c] }] }],
  ["a common field moved out", { oneOf: [a, b].map(withId) }, { ...having("id"), oneOf: [b, a] }],
  [
    "two merged into one",
    { anyOf: [object(both, ["a"], closed), object(both, ["b"], closed), having("c", closed)] },
    { anyOf: [object(both, [], { ...closed, minProperties: 1 }), having("c", closed)] },
  ],
  [
    "one split in two",
    { anyOf: [object({ id: string, x: string }, ["id"], closed), having("c", closed)] },
    { anyOf: [having("id", closed), object({ id: string, x: string }, ["id", "x"], closed), having("c", closed)] },
  ],
  [
    "another order, where one overrides unevaluatedProperties",
    { anyOf: [{ additionalProperties: string }, a], unevaluatedProperties: object({ x: string }) },
    { anyOf: [a, { additionalProperties: string }], unevaluatedProperties: object({ x: string }) },
  ],
  [
    "no union at all",
    { anyOf: [object(both, ["a"], closed), object(both, ["b"], closed)] },
    object(both, [], { ...closed, minProperties: 1 }),
  ],
])("rearranging variants without tags raises nothing: %s", (_, one, another) => {
  expect(findings(one, another, "full")).toEqual([]);
  expect(findings(another, one, "full")).toEqual([]);
});
