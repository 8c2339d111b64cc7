import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { checkCatalogue } from "@eventwright/release/check";
import { MatchersV3, MessageConsumerPact, PactV4 } from "@pact-foundation/pact";
import { describe, expect, test, vi } from "vitest";
import { cancelled } from "./support/messaging.ts";
import { eventwright, folderWith, repository, run, sampleCatalogue, writeFiles } from "./support/project.ts";
import { generateTypescript } from "./support/typescript.ts";

// Pact would otherwise report its use over the network.
vi.hoisted(() => {
  process.env.PACT_DO_NOT_TRACK = "true";
});

const { like, eachLike, integer, decimal, regex, eachKeyLike } = MatchersV3;
const created = "orders.checkout.order-created.v1";
const createdFile = "schemas/orders/checkout/order-created/v1.json";

async function findingsOf(root) {
  const { findings } = await checkCatalogue(loadCatalogue(root));
  return findings.filter(({ severity }) => severity === "error");
}

const summary = (findings) =>
  findings.map(({ rule, pointer, consumers }) => [rule, pointer, ...consumers].filter(Boolean).join(" "));

describe("a declared consumer", () => {
  function withConsumer(event, fields) {
    const root = sampleCatalogue();
    writeFiles(root, {
      "schemas/_consumers/audit.yaml": `owner: "@acme/audit"\nreads:\n  - event: ${event}\n    fields:\n${fields.map((field) => `      - ${field}\n`).join("")}`,
    });
    return root;
  }

  test.each([
    [created, ["/items/*/unitPrice/amount: number", "items[].sku: string", "shippingAddress.postalCode: 'null'"], []],
    ["payments/billing/payment-failed@v1", ["method.last4", "method.remaining.currency: [string, 'null']"], []],
    ["shipping/warehouse/stock-reserved@v1", ["/quantities/*: integer", "quantities.MUG"], []],
    [
      created,
      ["total.cents", "constructor"],
      ["consumer-field-undeclared /total/cents audit", "consumer-field-undeclared /constructor audit"],
    ],
    [created, ["items[].quantity: string"], ["consumer-type-mismatch /items/*/quantity audit"]],
    ["orders/checkout/order-created@v2", ["orderId"], ["consumer-event-missing audit"]],
  ])("of %s reading %j", async (event, fields, expected) => {
    expect(summary(await findingsOf(withConsumer(event, fields)))).toEqual(expected);
  });

  test("check fails at the consumer's line, naming it, its owner and the field", () => {
    const { status, stdout } = eventwright(withConsumer(created, ["orderID"]), "check");
    expect(status).toBe(1);
    expect(stdout).toMatch(/audit\.yaml:5:9 .*\n {2}audit \(@acme\/audit\) reads \/orderID .* it has "orderId"/);
  });

  test("an event in use cannot be deleted, even before its first release", async () => {
    const root = folderWith({
      "schemas/a/b/kept/v1.json": {},
      "schemas/a/b/gone/v1.json": {},
      "schemas/_consumers/x.yaml": "reads: [{event: a/b/gone@v1}]",
    });
    expect(await findingsOf(root)).toEqual([]);
    rmSync(join(root, "schemas/a/b/gone"), { recursive: true });
    expect(summary(await findingsOf(root))).toEqual(["consumer-event-missing x"]);
  });

  test("a finding of the gate lists those who read its place", async () => {
    const root = withConsumer(created, ["couponCode"]);
    const schema = JSON.parse(readFileSync(join(root, createdFile), "utf8"));
    schema.properties.couponCode.maxLength = 8;
    schema.required.push("salesChannel");
    writeFiles(root, { [createdFile]: schema });
    const byPointer = (await findingsOf(root)).map(({ pointer, consumers }) => [pointer, consumers]);
    expect(Object.fromEntries(byPointer)).toEqual({
      "/couponCode": ["audit"],
      "/salesChannel": ["audit", "invoicing"],
    });
  });

  test.each([
    ["x.yaml", "reads: [{event: a, field: [b]}]"],
    ["x.pact.json", "{}"],
    ["x.pact.json", '{"messages": [{"contents": {}}]}'],
  ])("an unreadable %s is an error, never a consumer with no needs", async (name, text) => {
    await expect(findingsOf(folderWith({ [`schemas/_consumers/${name}`]: text }))).rejects.toThrow(
      `schemas/_consumers/${name}:1:`,
    );
  });
});

const writers = {
  v3: (dir, contents, metadata) =>
    new MessageConsumerPact({
      consumer: "audit",
      provider: "shop",
      dir,
      spec: 3,
      logLevel: "error",
    })
      .expectsToReceive("an event")
      .withContent(contents)
      .withMetadata(metadata)
      .verify(async () => {}),
  v4: (dir, contents, metadata) =>
    new PactV4({ consumer: "audit", provider: "shop", dir, logLevel: "error" })
      .addAsynchronousInteraction()
      .expectsToReceive("an event", (builder) => builder.withJSONContent(contents).withMetadata(metadata))
      .executeTest(async () => {}),
};

async function writePact(version, contents, metadata = {}) {
  const dir = folderWith();
  await writers[version](dir, contents, { contentType: "application/json", ...metadata });
  return join(dir, "audit-shop.json");
}

describe.each(["v3", "v4"])("a %s pact written by Pact itself", (version) => {
  const cloud = (data, type = created) => [{ specversion: "1.0", type, id: like("1"), data }];
  const plain = (data, number = 1) => [{ event_type: "orders.checkout.order-created", event_version: number, data }];
  const met = {
    orderId: regex("^ord_.*", "ord_1"),
    couponCode: like("optional"),
    salesChannel: like("any text"),
    items: eachLike({ quantity: integer(1) }),
  };

  test.each([
    ["is met by optional fields, whatever their examples", cloud(met), []],
    ["is met in the plain envelope", plain(met), []],
    ["is met in a binary envelope", [met, { ce_type: created }], []],
    [
      "is met by a field that may be null",
      cloud(like({ shippingAddress: { postalCode: "3511" }, total: { amount: 1.5 } })),
      [],
    ],
    [
      "is met by a map",
      cloud({ quantities: eachKeyLike("ANY", integer(1)) }, "shipping.warehouse.stock-reserved.v1"),
      [],
    ],
    [
      "needs an undeclared field",
      plain({ gift: { wrap: like(true) }, items: eachLike({ colour: "red" }) }),
      ["consumer-field-undeclared /gift audit", "consumer-field-undeclared /items/*/colour audit"],
    ],
    [
      "needs another type",
      cloud({ orderId: integer(1), total: { amount: decimal(1.5) } }),
      ["consumer-type-mismatch /orderId audit", "consumer-type-mismatch /total/amount audit"],
    ],
    [
      "needs a value that the enum lacks",
      cloud({ salesChannel: "phone" }),
      ["consumer-type-mismatch /salesChannel audit"],
    ],
    ["needs a version that is not there", plain(met, 2), ["consumer-event-missing audit"]],
  ])("%s", async (_, message, expected) => {
    const pact = readFileSync(await writePact(version, ...message), "utf8");
    expect(JSON.parse(pact).metadata.pactSpecification.version).toMatch(new RegExp(`^${version[1]}`));
    const root = sampleCatalogue();
    writeFiles(root, { "schemas/_consumers/audit.pact.json": pact });
    expect(summary(await findingsOf(root))).toEqual(expected);
  });
});

test("a provider verifies a pact with Pact's verifier and the generated package", async () => {
  const { root } = await generateTypescript(sampleCatalogue());
  const data = { orderId: like("ord_1"), note: like("text") };
  const pact = await writePact("v4", { type: "orders.checkout.order-cancelled.v1", data });
  // In a process of its own, because the verifier prints its report past the test runner.
  const script = `
    const OrderCancelled = require("@acme/orders-events/checkout/order-cancelled/v1");
    const { createEvent, encode } = require("@acme/orders-events/events");
    const { Verifier } = require(${JSON.stringify(join(repository, "node_modules/@pact-foundation/pact"))});
    const event = () => createEvent(OrderCancelled, JSON.parse(process.argv[2]), { source: "/orders" });
    new Verifier({
      provider: "shop",
      pactUrls: [process.argv[1]],
      proxyHost: "127.0.0.1",
      messageProviders: { "an event": () => JSON.parse(encode(event()).body) },
    }).verifyProvider();`;
  const verify = (payload) => run(process.execPath, ["--eval", script, pact, JSON.stringify(payload)], { cwd: root });
  expect(verify(cancelled).status).toBe(0);
  expect(verify({ ...cancelled, note: undefined })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("missing the following keys: note"),
  });
});
