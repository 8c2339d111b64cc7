import { readFileSync } from "node:fs";
import { join } from "node:path";
import { exportAsyncApi } from "@eventwright/asyncapi/document";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { awkwardCatalogue } from "./support/asyncapi-cases.ts";
import { eventwright, type Files, folderWith, sampleCatalogue } from "./support/project.ts";

function exported(root: string, service?: string) {
  const { document, warnings } = exportAsyncApi(loadCatalogue(root), service);
  return { ...JSON.parse(JSON.stringify(document)), warnings };
}
const catalogueOf = (files: Files) => folderWith({ "eventwright.yaml": "defaultDialect: 2020-12", ...files });

describe("export asyncapi", () => {
  const sample = sampleCatalogue();

  it("prints the sample, and writes the same as YAML", () => {
    const out = join(sample, "out/asyncapi.yaml");
    expect(eventwright(sample, "export", "asyncapi", "--out", out).status).toBe(0);
    const printed = JSON.parse(eventwright(sample, "export", "asyncapi").stdout);
    expect(parse(readFileSync(out, "utf8"), { version: "1.1" })).toEqual(printed);

    expect(printed.channels["payments.billing"].messages).toHaveProperty(["payments.billing.payment-captured.v1"]);
    expect(printed.components.messages["payments.billing.payment-captured.v1"]).toMatchObject({
      deprecated: true,
      "x-owner": "@acme/payments",
      "x-successor": "payments/billing/payment-captured@v2",
      examples: [{ name: "basic" }],
    });
  });

  it("limits the document to a service, with what its consumer reads", () => {
    const root = catalogueOf({
      "schemas/a/shop/sold/v1.json": {},
      "schemas/b/bank/paid/v1.json": {},
      "schemas/b/bank/lent/v1.json": {},
      "schemas/_consumers/shop.yaml": "reads: [{ event: b/bank/paid@v1 }, { event: b/bank/gone@v1 }]",
    });
    const { operations, channels, warnings } = exported(root, "a/shop");
    expect(Object.keys(operations)).toEqual(["send.a.shop.sold.v1", "shop.receive.b.bank.paid.v1"]);
    expect(Object.keys(channels)).toEqual(["a.shop.sold.v1", "b.bank.paid.v1"]);
    expect(warnings).toMatchObject([{ file: "schemas/_consumers/shop.yaml", line: 1 }]);
    expect(Object.keys(exported(root, "shop").operations)).toEqual(["shop.receive.b.bank.paid.v1"]);
    expect(() => exported(root, "a/shoe")).toThrow('There is no service "a/shoe"');
  });

  it("keeps namesakes apart, and data from passing for references", () => {
    const { channels, components, warnings } = exported(folderWith(awkwardCatalogue));
    expect(Object.keys(channels)).toHaveLength(4);
    expect(components.schemas).toMatchObject({ ASharedId: { type: "string" }, BSharedId: { type: "integer" } });
    expect(warnings.map(({ file }) => file).sort()).toEqual([
      "schemas/a/s/one/examples/v1/link.json",
      "schemas/a/s/one/v1.json",
      "schemas/b/s/four/v1.json",
      "schemas/b/s/three/event.yaml",
    ]);
  });

  const text = { type: "string" };
  const branches = ["a", "b"].map((name) => ({ properties: { kind: { const: name }, [name]: text } }));
  it.each([
    [{ prefixItems: [text], items: false }, [["a"]], [[1], ["a", "b"]]],
    [{ $ref: "#/$defs/t", minLength: 2, $defs: { t: text } }, ["ab"], ["a", 1]],
    [
      { dependentRequired: { a: ["b"] }, dependentSchemas: { a: { required: ["c"] } } },
      [{}, { a: 1, b: 1, c: 1 }],
      [
        { a: 1, b: 1 },
        { a: 1, c: 1 },
      ],
    ],
    [{ contains: text, minContains: 0 }, [[1]], []],
    [{ enum: [1, [{ $ref: "a" }]] }, [1, [{ $ref: "a" }]], [[{ $ref: "b" }], [{}], []]],
    [{ oneOf: branches, unevaluatedProperties: false }, [{ kind: "a", a: "" }], [{ kind: "a", b: "" }]],
    [{ allOf: [{ prefixItems: [text] }], unevaluatedItems: { type: "null" } }, [["a", null]], [["a", "b"]]],
  ])("says %j in draft-07", (schema, valid, invalid) => {
    const { components, warnings } = exported(catalogueOf({ "schemas/a/s/e/v1.json": schema }));
    const validate = new Ajv({ strict: false }).compile({ components, $ref: "#/components/schemas/a.s.e.v1" });
    expect([...valid, ...invalid].filter((payload) => validate(payload))).toEqual(valid);
    expect(warnings).toEqual([]);
  });
});
