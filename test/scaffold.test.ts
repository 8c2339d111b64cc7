// test/brokers/scaffold.test.ts installs and runs the projects.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { type ScaffoldOptions, scaffold } from "@eventwright/scaffold/scaffold";
import { describe, expect, it } from "vitest";
import { folderWith, readFiles, sampleCatalogue, writeFiles } from "./support/project.ts";

const created = "orders/checkout/order-created@v1";

function scaffolded(root: string, names: string[], options: Partial<ScaffoldOptions> = {}) {
  const out = join(root, "apps/My App");
  const result = scaffold(loadCatalogue(root), names, { language: "typescript", broker: "kafka", out, ...options });
  return { ...result, files: readFiles(options.out ?? out), rules: result.warnings.map(({ rule }) => rule) };
}

describe("scaffold", () => {
  it("depends on a domain's release if that has the events, and else on its folder", () => {
    const root = sampleCatalogue();
    writeFiles(root, { "schemas/payments/billing/payment-disputed/v1.json": { type: "object" } });
    const names = [created, "payments/billing/payment-disputed"];
    const { version } = loadCatalogue(root).domains.find(({ name }) => name === "orders");

    const { files, rules } = scaffolded(root, names);
    expect(JSON.parse(files["package.json"])).toMatchObject({
      name: "my-app",
      dependencies: {
        "@acme/orders-events": `^${version}`,
        "@acme/payments-events": "file:../../packages/ts/payments",
      },
    });
    expect(rules).toEqual(["not-generated"]);

    const goMod = scaffolded(root, names, { language: "go" }).files["go.mod"];
    expect(goMod).toContain(`example.com/acme/packages/go/orders v${version}`);
    expect(goMod.match(/(?<==> ).*/g)).toEqual(["../../packages/go/payments"]);
    const local = scaffolded(root, names, { language: "go", local: true, out: join(root, "other") });
    expect(local.files["go.mod"].match(/(?<==> ).*/g)).toEqual(["../packages/go/orders", "../packages/go/payments"]);
  });

  it("overwrites nothing, and writes nothing for an unknown event", () => {
    const root = sampleCatalogue();
    writeFiles(root, { "apps/My App/src/router.ts": "mine" });
    const { kept, files } = scaffolded(root, [created, created]);
    expect(kept).toEqual(["src/router.ts"]);
    expect(files["src/router.ts"]).toBe("mine");
    expect(JSON.parse(files["examples/order-created-v1.json"])).toEqual(
      JSON.parse(readFileSync(join(root, "schemas/orders/checkout/order-created/examples/v1/basic.json"), "utf8")),
    );

    rmSync(join(root, "apps"), { recursive: true });
    expect(() => scaffolded(root, [created, "orders/checkout/order-craeted@v1"])).toThrow("There is no event");
    expect(existsSync(join(root, "apps"))).toBe(false);
    expect(() => scaffolded(root, [created], { out: join(root, "eventwright.yaml") })).toThrow("is a file");
  });

  it("keeps namesakes apart and text as text, and finds a payload where no example is valid", () => {
    const root = folderWith({
      "schemas/a/shop/sold/v1.json": { properties: { n: { const: 7 } }, required: ["n"] },
      "schemas/a/shop/sold/examples/v1/wrong.json": { n: 8 },
      "schemas/a/shop/sold/event.yaml": { summary: "*/ exit()", channel: 'a"\nb' },
      "schemas/b/shop/sold/v1.json": false,
    });
    const { files, rules } = scaffolded(root, ["a/shop/sold", "b/shop/sold"]);
    expect(files["src/router.ts"]).toContain("router.on(BShopSoldV1, handleBShopSoldV1);");
    expect(files["src/handlers/a-shop-sold-v1.ts"]).not.toContain("*/ exit()");
    expect(files["src/config.ts"]).toContain('["a\\"\\nb", "b.shop.sold.v1"]');
    expect(JSON.parse(files["examples/a-shop-sold-v1.json"])).toEqual({ n: 7 });
    expect(rules).toEqual(expect.arrayContaining(["invalid-topic", "no-example"]));
  });
});
