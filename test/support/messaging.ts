import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Catalogue } from "@eventwright/model/catalogue";
import { generateGo } from "./go-driver.ts";
import { goEnvironment, writeConsumerModule } from "./go-workspace.ts";
import { folderWith, mustRun, repository, sampleCatalogue } from "./project.ts";
import { generateTypescript } from "./typescript.ts";

export const cancelled = {
  orderId: "ord_7g2k9x",
  reason: "out_of_stock",
  note: 'é"},',
  cancelledAt: "2026-03-14T11:02:10Z",
};

/** The sample catalogue, generated, with the modules that a service would import. */
export async function samplePackages() {
  const catalogue = await generateTypescript(sampleCatalogue());
  await generateGo(catalogue.root);
  const require = createRequire(join(catalogue.root, "index.js"));
  return {
    catalogue,
    events: require("@acme/orders-events/events"),
    OrderCancelled: require("@acme/orders-events/checkout/order-cancelled/v1"),
    PaymentCapturedV1: require("@acme/payments-events/billing/payment-captured/v1"),
    PaymentCapturedV2: require("@acme/payments-events/billing/payment-captured/v2"),
  };
}

/** Vets and builds one of `go-programs/` against a catalogue's modules and the given others. */
export function buildGoProgram(name: string, catalogue: Catalogue, ...modules: string[]): string {
  const cwd = folderWith({ "main.go": readFileSync(join(repository, "test/support/go-programs", name, "main.go")) });
  writeConsumerModule(cwd, catalogue);
  const go = (...args: string[]) => mustRun("go", args, { cwd, env: goEnvironment });
  if (modules.length > 0) {
    go("get", ...modules);
    go("mod", "tidy");
  }
  go("vet", ".");
  go("build", "-o", "program.exe", ".");
  return join(cwd, "program.exe");
}

/** Go's JSON has bytes as Base64. */
export const toGo = ({ headers = {}, body }) => ({ Headers: headers, Body: Buffer.from(body).toString("base64") });
export const fromGo = ({ Headers, Body }) => ({ headers: Headers, body: Buffer.from(Body, "base64").toString() });
export const askGo = (program: string, input: unknown) =>
  JSON.parse(mustRun(program, [], { input: JSON.stringify(input) }));
