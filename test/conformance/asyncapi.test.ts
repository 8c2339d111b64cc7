import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Parser } from "@asyncapi/parser";
import { exportAsyncApi } from "@eventwright/asyncapi/document";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { Ajv } from "ajv";
import { expect, it } from "vitest";
import { awkwardCatalogue } from "../support/asyncapi-cases.ts";
import { eventwright, folderWith, sampleCatalogue } from "../support/project.ts";
import { sharedCatalogue, sharedCatalogues, sharedData } from "../support/shared-data.ts";

/** What AsyncAPI's own parser makes of a document. It may not follow a reference out of it. */
async function parseAsyncApi(text: string) {
  const refuse = (uri: unknown) => {
    throw new Error(`The document refers to ${uri}.`);
  };
  const resolvers = ["http", "https", "file"].map((schema) => ({ schema, order: 1, read: refuse }));
  const { document, diagnostics } = await new Parser({ __unstable: { resolver: { resolvers } } }).parse(text);
  const errors = diagnostics.filter(({ severity }) => severity === 0);
  return { document, errors: errors.map(({ path, message }) => `${path.join("/")}: ${message}`) };
}

it.each(["sample", ...sharedCatalogues] as const)("AsyncAPI's parser accepts the export of %s", async (name) => {
  const root = name === "sample" ? sampleCatalogue() : sharedCatalogue(name);
  const { status, stdout, stderr } = eventwright(root, "export", "asyncapi");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const { document, errors } = await parseAsyncApi(stdout);
  expect(errors).toEqual([]);
  expect(document?.components().messages()).toHaveLength(loadCatalogue(root).events.length);
  console.log(`${name}: ${document?.components().messages().length} messages accepted`);
});

it("AsyncAPI's parser accepts the export of awkward names and data", async () => {
  const { stdout } = eventwright(folderWith(awkwardCatalogue), "export", "asyncapi");
  expect((await parseAsyncApi(stdout)).errors).toEqual([]);
});

it("keeps the official suite's verdicts in draft-07, or warns", () => {
  const keywords = ["prefixItems", "items", "contains", "minContains", "maxContains", "dependentRequired"];
  keywords.push("dependentSchemas", "unevaluatedItems", "unevaluatedProperties", "not", "if-then-else", "oneOf");
  const counts = { agreed: 0, warned: 0 };
  for (const keyword of keywords) {
    const file = join(sharedData, `json-schema-test-suite/tests/draft2020-12/${keyword}.json`);
    for (const { description, schema, tests } of JSON.parse(readFileSync(file, "utf8"))) {
      const { document, warnings } = exportAsyncApi(loadCatalogue(folderWith({ "schemas/a/s/e/v1.json": schema })));
      counts[warnings.length > 0 ? "warned" : "agreed"] += tests.length;
      if (warnings.length > 0) continue;
      const { components } = document;
      const validate = new Ajv({ strict: false }).compile({ components, $ref: "#/components/schemas/a.s.e.v1" });
      for (const test of tests)
        expect.soft(validate(test.data), `${description}: ${test.description}`).toBe(test.valid);
    }
  }
  console.log(counts);
  expect(counts.agreed).toBeGreaterThan(counts.warned);
});
