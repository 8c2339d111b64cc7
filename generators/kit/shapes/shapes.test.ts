import { loadSchema } from "@eventwright/catalogue/load-schema";
import { stringifyJson } from "@eventwright/model/json";
import { expect, test } from "vitest";
import type { Type } from "./shape.ts";
import { shapesOf } from "./shapes.ts";

/** Each named type, written much as TypeScript would. */
function declarations(schema: object): Record<string, string> {
  const { names } = shapesOf(loadSchema(schema, { defaultDialect: "2020-12" }));
  const use = (type: Type): string => names.get(type) ?? write(type);
  const write = (type: Type): string => body(type) + (type.nullable ? " | null" : "");
  const body = ({ shape }: Type): string => {
    switch (shape.kind) {
      case "reference":
        return use(shape.target);
      case "enum":
        return shape.values.map((value) => stringifyJson(value)).join(" | ");
      case "array":
        return `Array<${use(shape.items)}>`;
      case "map":
        return `Map<${use(shape.values)}>`;
      case "tuple":
        return `[${shape.items.map(use).join(", ")}${shape.rest ? ", ..." : ""}]`;
      case "union":
        return `${shape.variants.map(({ type }) => use(type)).join(" | ")} by ${shape.discriminator}`;
      case "object": {
        const fields = shape.fields.map(({ key, required, type }) => `${key}${required ? "" : "?"}: ${use(type)}`);
        return `{${[...fields, ...(shape.rest ? ["..."] : [])].join(", ")}}`;
      }
      default:
        return shape.kind;
    }
  };
  return Object.fromEntries([...names].map(([type, name]) => [name, write(type)]));
}

const string = { type: "string" };
const closed = (properties: object, ...required: string[]) => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});

test.each([
  [{ allOf: [{ properties: { a: string } }, { required: ["a", "b"] }] }, "{a: string, b: any, ...}"],
  [{ allOf: [{ type: ["number", "string"] }, { type: ["integer", "null"] }] }, "integer"],
  [{ allOf: [string, { type: "null" }] }, "never"],
  [{ oneOf: [{ const: "a" }, { const: "b" }, { type: "null" }] }, '"a" | "b" | null'],
  [{ ...string, anyOf: [{ format: "ipv4" }, { format: "ipv6" }] }, "string"],
  [{ type: "object", if: { required: ["a"] }, else: { properties: { b: string } } }, "{b?: string, ...}"],
  [{ allOf: [{ properties: { a: string } }], unevaluatedProperties: false }, "{a?: string}"],
  [{ type: "object", patternProperties: { "^a": string } }, "Map<any>"],
  [{ type: "object", patternProperties: { "^a": string }, additionalProperties: false }, "Map<string>"],
  [{ type: "array", prefixItems: [string, { type: "integer" }], items: false }, "[string, integer]"],
  [{ items: string }, "any"],
])("%j is %s", (schema, expected) => {
  expect(declarations(schema)).toEqual({ Payload: expected });
});

test("narrowing a definition makes a new type that shares the members it leaves alone", () => {
  const issue = closed({ state: { enum: ["open", "shut"] }, author: closed({ name: string }) });
  const narrowed = { $ref: "#/$defs/issue", properties: { state: { const: "shut" } }, required: ["state"] };
  const described = { $ref: "#/$defs/issue", description: "The same type." };
  expect(declarations({ ...closed({ narrowed, described }), $defs: { issue } })).toEqual({
    Payload: "{narrowed?: PayloadNarrowed, described?: Issue}",
    Issue: "{state?: IssueState, author?: IssueAuthor}",
    IssueAuthor: "{name?: string}",
    IssueState: '"open" | "shut"',
    PayloadNarrowed: "{state: PayloadNarrowedState, author?: IssueAuthor}",
    PayloadNarrowedState: '"shut"',
  });
});

test("variants are named by title, constant or JSON type, in any order", () => {
  const variants = [
    { ...closed({ kind: { const: "a" } }, "kind"), title: "by card" },
    closed({ kind: { const: "gift_card" } }, "kind"),
    { type: "array", items: closed({}) },
  ];
  const types = declarations({ oneOf: variants });
  expect(types.Payload).toBe("PayloadByCard | PayloadGiftCard | Array<PayloadArrayItem> by kind");
  expect(Object.keys(declarations({ oneOf: variants.reverse() }))).toEqual(Object.keys(types));
});

const tagged = (kind: object, others: object = {}) => closed({ kind, ...others }, "kind");
const [card, cash, gift] = ["card", "cash", "gift"].map((kind) => tagged({ const: kind }));
const extending = (variant: unknown) => ({ allOf: [{ $ref: "#/$defs/base" }, variant] });
const withApi = (kind: string) => tagged({ const: kind }, { api: { const: `${kind} api` } });
const both = closed({ x: string, y: string }, "x", "y");

test.each([
  ["an optional constant", ["Card", "Cash"], [card, cash], [withApi("card"), withApi("cash")]],
  ["a second value of a tag", ["Card", "Cash"], [card, cash], [card, tagged({ enum: ["coins", "cash"] })]],
  ["a variant with the same base", ["Card", "Cash"], [extending(card), cash], [extending(card), cash, extending(gift)]],
  [
    "a variant of an inner union",
    ["Card", "Cash"],
    [{ anyOf: [card, cash] }, { oneOf: [string, { type: "integer" }] }],
    [{ anyOf: [gift, card, cash] }, { oneOf: [string, { type: "integer" }] }],
  ],
  [
    "an optional property that another variant requires",
    ["WithX", "WithY"],
    [closed({ x: string }, "x"), closed({ y: string }, "y")],
    [closed({ x: string, y: string }, "x"), closed({ y: string }, "y")],
  ],
  [
    "an optional property of a variant that requires nothing of its own",
    ["WithX", "WithY"],
    [closed({ x: string }, "x"), both],
    [closed({ x: string, z: string }, "x"), both],
  ],
])("%s renames no variant", (_, labels, before, after) => {
  for (const oneOf of [before, after]) {
    const names = Object.keys(declarations({ oneOf, $defs: { base: { properties: { id: string } } } }));
    expect(names).toEqual(expect.arrayContaining(labels.map((label) => `Payload${label}`)));
  }
});

test("a variant whose tag has no ASCII letters keeps its name when it gains a property", () => {
  const union = (others: object) =>
    declarations({ oneOf: ["да", "нет"].map((kind) => tagged({ const: kind }, others)) });
  expect(union({ note: string }).Payload).toBe(union({}).Payload);
});

test("a shorter path and an x-name keep their names when another type wants them", () => {
  const types = declarations(
    closed({ a: closed({ b: closed({}) }), aB: closed({ x: { ...closed({}), "x-name": "Mine" } }) }),
  );
  expect(types.PayloadAB).toBe("{x?: Mine}");
  expect(types.PayloadA).toMatch(/^\{b\?: PayloadAB[0-9A-F]{4}\}$/);
});

test("merging recursive definitions ends, with a name on the cycle", () => {
  const list = (name: string) => ({ type: "array", items: { $ref: `#/$defs/${name}` } });
  const schema = { allOf: [{ $ref: "#/$defs/a" }, { $ref: "#/$defs/b" }], $defs: { a: list("a"), b: list("b") } };
  expect(declarations(schema)).toEqual({ Payload: "Array<PayloadItem>", PayloadItem: "Array<PayloadItem>" });
});

test("unions side by side do not multiply without end", () => {
  const union = (n: number) => ({ oneOf: ["a", "b", "c"].map((key) => ({ properties: { [key + n]: string } })) });
  const types = declarations({ type: "object", allOf: Array.from({ length: 30 }, (_, n) => union(n)) });
  expect(Object.keys(types).length).toBeLessThan(70);
});
