import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { generatePackages } from "@eventwright/generate/generate";
import { describe, expect, test } from "vitest";
import { goIsMissing } from "./support/go.ts";
import { generateGo, gofmtChanges } from "./support/go-driver.ts";
import { goEnvironment, writeConsumerModule } from "./support/go-workspace.ts";
import { folderWith, mustRun, repository, sampleCatalogue } from "./support/project.ts";

describe.skipIf(goIsMissing)("a generated Go module", () => {
  test("lets a service build payloads from its public packages alone", async () => {
    const catalogue = await generateGo(sampleCatalogue());
    expect(gofmtChanges(catalogue)).toBe("");
    const service = folderWith({ "main.go": readFileSync(join(repository, "test/support/go-consumer/main.go")) });
    writeConsumerModule(service, catalogue);
    mustRun("go", ["vet", "."], { cwd: service, env: goEnvironment });

    const payload = JSON.stringify({
      paymentId: "pay_123456",
      orderId: "ord_123456",
      amount: { amount: 5, currency: "EUR" },
      method: { kind: "card", brand: "visa", last4: "4242" },
      expiresAt: "2031-04-05T06:07:08Z",
    });
    expect(mustRun("go", ["run", "."], { cwd: service, env: goEnvironment }).split("\n")).toEqual([
      `payments.billing.payment-authorized.v1 1 ${payload} <nil>`,
      "/amount/currency pattern",
      "<nil> []",
      "",
    ]);
  });

  test("is tidy, and moves to /v2 with its second major version", async () => {
    const root = folderWith({ "schemas/shop/till/sold/v1.json": { type: "string" } });
    const catalogue = loadCatalogue(root);
    for (const domain of catalogue.domains) domain.version = "2.1.0";
    await generatePackages(catalogue, { targets: ["go"] });

    const go = (...args: string[]) => mustRun("go", args, { cwd: join(root, "packages/go/shop"), env: goEnvironment });
    expect(go("mod", "tidy", "-diff")).toBe("");
    expect(go("list", "-deps", "./till/...")).toMatch(/\/packages\/go\/shop\/v2\/internal\/codec\n/);
  });
});
