import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { settingsSchemaText } from "@eventwright/catalogue/settings/settings-file";
import { expect, test } from "vitest";
import { eventwright, folderWith, repository } from "../../test/support/project.ts";
import { lint, lintRules } from "./lint.ts";

const event = "schemas/shop/cart/item-added";
const tidy = { [`${event}/v1.json`]: { type: "object" }, [`${event}/event.yaml`]: "owner: me\nsummary: Added.\n" };
const findings = (files) => lint(loadCatalogue(folderWith({ ...tidy, ...files })));
const field = (schema) => ({ [`${event}/v1.json`]: { type: "object", required: ["a"], properties: { a: schema } } });
const closed = { type: "object", additionalProperties: false };

const faults = [
  ["invalid-example", "/a", { ...field({ type: "string" }), [`${event}/examples/v1/a.json`]: { a: 1 } }],
  ["invalid-example", undefined, { [`${event}/examples/v1/a.json`]: "{" }],
  ["misspelt-keyword", "/properties/a/requierd", field({ requierd: ["b"] })],
  [
    "misspelt-keyword",
    "/$defs/unused/maxlength",
    { "schemas/_shared/a.json": { $defs: { unused: { maxlength: 1 } } } },
  ],
  ["misspelt-keyword", "/properties/a/requried", field({ required: [], requried: ["b"] })],
  ["misspelt-keyword", "/properties/a/ref", field({ ref: "#" })],
  ["unsatisfiable", "/properties/a", field({ type: "integer", minimum: 1.2, maximum: 1.8 })],
  ["unsatisfiable", "/properties/a", field({ type: "string", pattern: "^a{5}$", maxLength: 4 })],
  ["unsatisfiable", "", field({ $ref: "#" })],
  ["catastrophic-pattern", "/properties/a/patternProperties/^(a+)+$", field({ patternProperties: { "^(a+)+$": {} } })],
  ["ignored-keyword", "/properties/a/prefixItems", field({ prefixItems: [{}] })],
  ["ignored-keyword", "/properties/a/nullable", field({ nullable: true })],
  ["ignored-keyword", "/properties/a/descripton", field({ descripton: "x" })],
  [
    "ignored-keyword",
    "/properties/a/minimum",
    { ...field({ $ref: "../../_shared/n.json", minimum: 1 }), "schemas/shop/_shared/n.json": {} },
  ],
  ["unknown-format", "/properties/a/format", field({ format: "datetime" })],
  ["undeclared-required", "/properties/a/required/0", field({ type: "object", required: ["b"] })],
  ["invalid-default", "/properties/a/default", field({ type: "string", default: null })],
  ["unsafe-integer", "/properties/a", field({ type: "integer", format: "int64" })],
  ["missing-type", "/properties/a", field({ properties: {} })],
  ["missing-owner", "", { [`${event}/event.yaml`]: "summary: Added." }],
  ["missing-description", "", { [`${event}/event.yaml`]: "owner: me" }],
  [
    "sunset-passed",
    "/versions/v1/sunset",
    { [`${event}/event.yaml`]: "owner: me\nsummary: x\nversions: {v1: {status: deprecated, sunset: 2020-01-01}}" },
  ],
  ["unused-file", "", { [`${event}/examples/v2/a.json`]: {} }],
  [
    "event-name",
    "",
    { "schemas/shop/cart/add-feed/v1.json": {}, "schemas/shop/cart/add-feed/event.yaml": tidy[`${event}/event.yaml`] },
  ],
];

test.each(faults)("%s at %j", (rule, pointer, files) => {
  expect(findings(files).map((finding) => [finding.rule, finding.pointer])).toEqual([[rule, pointer]]);
});

test.each([
  [
    "other tools' keywords",
    { tsAdditionalProperties: false, _required: ["a"], "x-topic": "t", self: {}, name: "n", links: [] },
  ],
  ["keywords as property names", { type: "object", properties: { requierd: {} }, default: { requierd: 1 } }],
  ["a property that is forbidden on purpose", { ...closed, properties: { a: false, b: { not: {} } } }],
  [
    "a name that a variant requires and its parent declares",
    { ...closed, properties: { b: {} }, oneOf: [{ required: ["b"] }, { maxProperties: 0 }] },
  ],
  [
    "a nested name that another member of allOf declares",
    {
      type: "object",
      allOf: [
        { properties: { b: { type: "object", properties: { c: {} } } } },
        { properties: { b: { required: ["c"] } } },
      ],
    },
  ],
  ["an integer with no bounds", { type: "integer" }],
])("no finding for %s", (_, schema) => {
  expect(findings(field(schema))).toEqual([]);
});

test("the config sets severities, and only errors fail the command", () => {
  const lintWith = (config) =>
    eventwright(folderWith({ ...tidy, ...field({ requierd: [] }), "eventwright.yaml": config }), "lint");
  expect(lintWith("")).toMatchObject({ status: 1, stdout: expect.stringContaining('Did you mean "required"?') });
  expect(lintWith("lint: {misspelt-keyword: warning}")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("1 warning"),
  });
  expect(lintWith("lint: {misspelt-keyword: off}").stdout).toContain("0 errors, 0 warnings");
  expect(lintWith("lint: {misspelled-keyword: off}")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "misspelt-keyword"?'),
  });
});

test("every rule is tested, documented with its default, and known to the config", () => {
  const ids = lintRules.map(({ id }) => id);
  expect([...new Set(faults.map(([rule]) => rule))]).toEqual(ids);
  expect(JSON.parse(settingsSchemaText("config")).properties.lint.propertyNames.enum).toEqual(ids);
  const page = readFileSync(join(repository, "docs/lint.md"), "utf8").replace(/ +/g, " ");
  for (const { id, severity } of lintRules) expect(page).toContain(`| \`${id}\` | ${severity} |`);
});
