import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { goGenerator } from "@eventwright/go/generator";
import { describe, expect, test } from "vitest";
import { goCaseFiles, hostileText } from "./support/go-cases.ts";
import { type Files, folderWith } from "./support/project.ts";

const object = (properties: object, more: object = {}) => ({ type: "object", properties, ...more });
const string = { type: "string" };
const eventFile = "schemas/shop/till/sold/v1.json";

async function generated(files: Files) {
  const { domains, config } = loadCatalogue(folderWith({ "eventwright.yaml": "defaultDialect: 2020-12", ...files }));
  const domain = domains[0];
  const event = domain?.events.find(({ name }) => name === "sold");
  if (!domain || !event) throw new Error("The event is missing.");
  const jobs = await Promise.all(
    goGenerator
      .plan(domain, config)
      .jobs.map(async ({ id, inputs, render }) => ({ id, inputs, files: await render() })),
  );
  const text = Object.fromEntries(jobs.flatMap((job) => job.files).map(({ path, contents }) => [path, contents]));
  return { jobs, text, names: (await goGenerator.exportedNames?.(event, domain, config)) ?? {} };
}

const namesOf = async (schema: object) => (await generated({ [eventFile]: schema })).names;

describe("the Go types", () => {
  test.each([
    [{ type: "integer" }, "int64", "*int64"],
    [{ type: "integer", format: "uint64" }, "uint64", "*uint64"],
    [{ type: "integer", minimum: 0, maximum: 1e19 }, "uint64", "*uint64"],
    [{ type: ["number", "null"] }, "*float64", "payload.Nullable[float64]"],
    [{ type: "string", format: "date-time" }, "payload.DateTime", "*payload.DateTime"],
    [{ type: "array", items: string }, "[]string", "[]string"],
    [{ type: ["array", "null"], items: string }, "[]string", "payload.Nullable[[]string]"],
    [{ type: "object", additionalProperties: string }, "map[string]string", "map[string]string"],
    [{}, "json.RawMessage", "json.RawMessage"],
  ])("%j is %s, or %s when optional", async (schema, required, optional) => {
    const names = await namesOf(object({ a: schema, b: schema }, { required: ["a"] }));
    expect([names["Sold.A"], names["Sold.B"]]).toEqual([required, optional]);
  });

  test("keys and values keep the letters that ASCII lacks", async () => {
    const keys = { größe: string, цена_товара: string, 名前: string, café: string, city: { enum: ["東京", "łódź"] } };
    expect(Object.keys(await namesOf(object(keys)))).toEqual(
      expect.arrayContaining([
        "Sold.Größe",
        "Sold.ЦенаТовара",
        "Sold.X名前",
        "Sold.Cafe",
        "SoldCity東京",
        "SoldCityŁódź",
      ]),
    );
  });

  test("keys and values that collide are told apart by their spelling, whatever their order", async () => {
    const entries = [
      ["span-key", string],
      ["span_key", string],
      ["spanKey", string],
      ["userId", { enum: ["+", "-", "", "a"] }],
    ];
    const names = await namesOf(object(Object.fromEntries(entries)));
    expect(await namesOf(object(Object.fromEntries(entries.reverse())))).toEqual(names);
    expect(Object.keys(names)).toEqual(
      expect.arrayContaining([
        "Sold.SpanKey",
        "Sold.SpanMinusKey",
        "Sold.SpanUnderscoreKey",
        "SoldUserIDPlus",
        "SoldUserIDEmpty",
      ]),
    );
  });
});

describe("exported names", () => {
  const money = object({ unit: { enum: ["a"] } });

  test("stay when a schema gains a field or a value, a string gets a name, or a definition moves to a shared file", async () => {
    const before = await namesOf(object({ id: string, money: { $ref: "#/$defs/money" } }, { $defs: { money } }));
    const after = await generated({
      [eventFile]: object(
        { added: object({ a: string }), id: { $ref: "#/$defs/id" }, money: { $ref: "../../../_shared/money.json" } },
        { $defs: { id: string } },
      ),
      "schemas/_shared/money.json": object({ unit: { enum: ["b", "a"] } }),
    });
    expect(before["Money.Unit"]).toBe("*MoneyUnit");
    expect(after.names).toMatchObject(before);
  });

  test("change when a field becomes nullable", async () => {
    const before = await namesOf(object({ a: string }));
    expect(await namesOf(object({ a: { type: ["string", "null"] } }))).not.toMatchObject(before);
  });
});

test("another event changes no job, though it shares files and names", async () => {
  const files = {
    [eventFile]: object({ a: { $ref: "../../../_shared/types.json#/$defs/a" } }),
    "schemas/_shared/types.json": { $defs: { a: object({ b: object({ x: string }) }), aB: object({ y: string }) } },
  };
  const alone = await generated(files);
  const other = object({ a: { $ref: "../../../_shared/types.json#/$defs/aB" } });
  const together = await generated({ ...files, "schemas/shop/till/bought/v1.json": other });
  expect(together.jobs).toEqual(expect.arrayContaining(alone.jobs.filter(({ id }) => id !== "readme")));
});

test("a type that two shared files make together is declared by the event, so that users can name it", async () => {
  const { text } = await generated({
    ...goCaseFiles,
    "schemas/_shared/back.json": {},
    [eventFile]: object({ a: { $ref: "../../../_shared/mixed.json" } }),
  });
  expect(text["till/soldv1/types.go"]).toMatch(/type Mixed struct \{\n\tB \*MixinB .*type MixinB struct/s);
});

test("unions of unions take no exponential time", async () => {
  const either = (level: number) => ({ anyOf: [{ $ref: `#/$defs/a${level}` }, { $ref: `#/$defs/b${level}` }] });
  const levels = Array.from({ length: 40 }, (_, n) => [`a${n}`, `b${n}`].map((name) => [name, either(n + 1)]));
  const $defs = { ...Object.fromEntries(levels.flat()), a40: string, b40: { type: "integer" } };
  expect(await namesOf({ ...either(0), $defs })).toMatchObject({ "A39.A40": "*string" });
});

test("a status is marked where Go's tools look, and a description cannot fake one", async () => {
  const withStatus = async (v1: object) => {
    const { text } = await generated({
      [eventFile]: object({ a: string }, { description: hostileText }),
      "schemas/shop/till/sold/event.yaml": { versions: { v1 } },
    });
    return `${text["till/soldv1/types.go"]}${text["till/soldv1/validate.go"]}`;
  };
  const deprecated = await withStatus({ status: "deprecated", sunset: "2031-01-01" });
  for (const next of ["package soldv1", "type Sold ", "func Parse(", "var EventDefinition"]) {
    expect(deprecated).toContain(`//\n// Deprecated: It may be removed after 2031-01-01.\n${next}`);
  }
  const draft = await withStatus({ status: "draft" });
  expect(draft).toMatch(/\/\/ Draft: .*\npackage soldv1/);
  expect(draft).not.toMatch(/^\/\/ ?(?:Deprecated:|go:|\+build)|^\/\/\S/m);
});
