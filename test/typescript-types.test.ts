import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Catalogue } from "@eventwright/model/catalogue";
import { beforeAll, describe, expect, test } from "vitest";
import reportedFaults from "./fixtures/reported-faults.json" with { type: "json" };
import { catalogueOf, compile, eventNamed, requireEvent, typeCheckSource } from "./support/typescript.ts";
import { typeCases } from "./support/typescript-cases.ts";

/** Their invalid payloads break only a rule that no type can state: a length, a format, a pattern or a bound. */
const beyondTypes = new Set([
  "go-integer-beyond-int64",
  "ajv-esm-runtime-require",
  "ajv-date-time-lax",
  "ajv-multiple-of-decimal",
  "ajv-pattern-needless-escape",
  "xlang-regex-lookahead",
  "xlang-integer-spelling",
  "xlang-duplicate-keys",
  "compat-dialect-ref-sibling",
]);

const asJson = (values: unknown[] = []) => values.map((value) => JSON.stringify(value));
const cases = [
  ...reportedFaults.map(({ id, schema, valid, invalid }) => ({ id, schema, valid, invalid, code: "" })),
  ...Object.entries(typeCases).map(([id, { schema, valid, invalid, code }]) => ({
    id,
    schema,
    valid: asJson(valid),
    invalid: asJson(invalid),
    code,
  })),
];

let catalogue: Catalogue;
let errors: string[];
const declarationsOf = (id: string) =>
  readFileSync(join(catalogue.root, `packages/ts/shop/cases/${id}/v1/index.d.cts`), "utf8");

beforeAll(async () => {
  catalogue = await catalogueOf(Object.fromEntries(cases.map(({ id, schema }) => [id, schema])));
  const files = cases.map(({ id, valid, invalid, code }) => {
    // An object literal cannot repeat a key, as JSON can.
    const accepts = asJson(valid.map((text) => JSON.parse(text)));
    const check = { accepts, rejects: beyondTypes.has(id) ? [] : invalid, code };
    return [`${id}/check.mts`, typeCheckSource(catalogue, eventNamed(catalogue, id), check)];
  });
  errors = compile(catalogue.root, Object.fromEntries(files));
});

describe.each(cases)("$id", ({ id, valid, invalid }) => {
  test("gives each payload its verdict", () => {
    const { validate, parse, ValidationError } = requireEvent(catalogue, eventNamed(catalogue, id));
    for (const text of valid) expect(parse(text)).toEqual(JSON.parse(text));
    for (const text of invalid) {
      expect(validate(JSON.parse(text)), text).toBe(false);
      expect(() => parse(text)).toThrow(ValidationError);
    }
  });

  test("compiles the valid payloads, and not the mistyped ones", () => {
    expect(errors.filter((error) => error.includes(`${id}/`))).toEqual([]);
    expect(declarationsOf(id).replace(/\/\*\*.*?\*\//gs, "")).not.toMatch(/\bany\b(?!-)/);
  });
});

test("nothing else fails to compile", () => {
  expect(errors).toEqual([]);
});

test("a definition is declared once, under its key", () => {
  expect(declarationsOf("ts-ref-sibling-duplicate-name").match(/^export interface Depot\w*/gm)).toEqual([
    "export interface Depot",
  ]);
  expect(declarationsOf("defs-name-lost")).toContain("oven: OvenSettings;");
});

test("descriptions stay inside their comments, and start no tag", () => {
  const declarations = declarationsOf("hostile-text");
  expect(declarations).toContain("*\\/ export const escaped = 1;");
  expect(declarations).toContain("ops@example.com");
  expect(declarations).not.toMatch(/[\r\u2028\u202e]|[\s{]@(?:deprecated|ts-ignore|link)/);
});

test("a long union gets a line a member", () => {
  expect(declarationsOf("long-unions")).toMatch(/^export type LongUnionsState =\n {2}\| "state-number-0"\n/m);
  expect(declarationsOf("long-unions")).toMatch(/^ {2}(?:long)+\?:\n {4}\| string\n {4}\| null;$/m);
});
