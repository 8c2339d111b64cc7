import { generateKeyPairSync } from "node:crypto";
import { CloudEvent, HTTP, Kafka } from "cloudevents";
import { beforeAll, describe, expect, test } from "vitest";
import { goIsMissing } from "./support/go.ts";
import { askGo, buildGoProgram, cancelled, fromGo, samplePackages, toGo } from "./support/messaging.ts";
import { compile } from "./support/typescript.ts";

const { catalogue, events, OrderCancelled, PaymentCapturedV1, PaymentCapturedV2 } = await samplePackages();
const keyPair = () =>
  generateKeyPairSync("ed25519", {
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
const { publicKey, privateKey } = keyPair();
const envelopes = ["structured", "kafka", "http", "plain"];
const type = "orders.checkout.order-cancelled.v1";

// Both sides are what test/support/go-programs/router does in Go.
const options = {
  source: "/orders",
  id: "id 1%é",
  subject: '"quoted"',
  time: new Date(1e12),
  causedBy: { id: "cause", correlationId: "request" },
};
const signedWith = (key) =>
  Promise.all(
    envelopes.map((envelope) =>
      events.encodeSigned(
        events.createEvent(OrderCancelled, cancelled, options),
        { keyId: "k1", privateKey: key },
        envelope,
      ),
    ),
  );

async function routeInTypescript(messages, verify = false) {
  let handled: unknown;
  const router = events
    .createRouter({ store: events.createMemoryStore(0), publicKeys: verify ? { k1: publicKey } : undefined })
    .on(OrderCancelled, ({ type, id, subject = "", correlationId = "", causationId = "", data }) => {
      if (data.reason === "fraud") throw new Error("The handler failed.");
      handled = [type, id, subject, correlationId, causationId, data];
    })
    .on(PaymentCapturedV2, ({ type, data }) => (handled = [type, data.amount]))
    .upcast(PaymentCapturedV1, PaymentCapturedV2, (v1) => ({
      ...v1,
      amount: { amount: v1.amount * 100, currency: "EUR" },
    }));
  const answers = [];
  for (const message of messages) {
    handled = undefined;
    answers.push({ kind: (await router.route(message)).kind, handled });
  }
  return answers;
}

let program = "";
beforeAll(() => {
  if (!goIsMissing) program = buildGoProgram("router", catalogue);
});
const routeInGo = (messages, verify = false) => askGo(program, { privateKey, verify, messages: messages.map(toGo) });

const cloud = (changes) => ({
  body: JSON.stringify({ specversion: "1.0", id: "1", source: "/s", type, data: cancelled, ...changes }),
});
const plain = (changes) => ({
  body: JSON.stringify({ event_id: "1", event_type: type, event_version: 1, data: cancelled, ...changes }),
});
const binary = (headers, body = JSON.stringify(cancelled)) => ({
  headers: { "CE-SpecVersion": "1.0", "Ce-Id": "1", "Ce-Source": "/s", "Ce-Type": type, ...headers },
  body,
});
const family = "orders.checkout.order-cancelled";
const captured = (amount) =>
  cloud({
    type: "payments.billing.payment-captured.v1",
    data: { paymentId: "pay_4m8q1z", orderId: "ord_7g2k9x", amount, capturedAt: cancelled.cancelledAt },
  });

const cases = {
  handled: [
    cloud({}),
    cloud({ subject: null, other: { data: 1 } }),
    cloud({ data: { ...cancelled, addedLater: true } }),
    cloud({ data: undefined, data_base64: Buffer.from(JSON.stringify(cancelled)).toString("base64") }),
    { body: cloud({}).body.replace("{", '{"data":1,"Data":2,').replace('"data":{', '"d\\u0061ta" : {') },
    { ...cloud({}), headers: { "content-type": "application/cloudevents+json", "ce-specversion": "1.0" } },
    plain({}),
    plain({ event_version: undefined }),
    ...[1, "1", "v1", "1.2.0"].map((version) => plain({ event_type: family, event_version: version })),
    binary({ "Ce-Subject": "100%" }),
  ],
  malformed: [
    ...["", "{", "null", "[]", "{}", "\uFEFF{}", Buffer.from([0xff])].map((body) => ({ body })),
    ...[
      { specversion: "0.3" },
      { specversion: null },
      { id: "" },
      { id: 1 },
      { source: undefined },
      { data: undefined, data_base64: "*" },
    ].map(cloud),
    ...[{ event_id: undefined }, { event_version: "one" }, { event_version: -1 }, { event_version: true }].map(plain),
    binary({ "Ce-Type": "" }),
  ],
  "unknown-type": [cloud({ type: "orders.checkout.order-lost.v1" }), cloud({ type: "constructor" })],
  "unsupported-version": [
    cloud({ type: `${family}.v2` }),
    cloud({ type: family }),
    plain({ event_version: 2 }),
    plain({ event_type: family, event_version: 2 }),
  ],
  "invalid-payload": [
    cloud({ data: {} }),
    cloud({ data: undefined }),
    binary({}, "{"),
    cloud({ data: { ...cancelled, reason: "new" } }),
  ],
  // The second upcasts to an amount that v2 does not allow.
  "handler-failed": [cloud({ data: { ...cancelled, reason: "fraud" } }), captured(1e12)],
};

describe.for([
  ["TypeScript", routeInTypescript],
  ["Go", routeInGo],
])("the %s router", ([language, route]) => {
  const it = test.skipIf(language === "Go" && goIsMissing);
  const kindsOf = async (messages, verify) => (await route(messages, verify)).map(({ kind }) => kind);

  it.each(Object.entries(cases))("tells what is %s", async (kind, messages) => {
    expect(await kindsOf(messages, false)).toEqual(messages.map(() => kind));
  });

  it("upcasts an event of another domain", async () => {
    expect(await route([captured(25.5)])).toEqual([
      { kind: "handled", handled: ["payments.billing.payment-captured.v2", { amount: 2550, currency: "EUR" }] },
    ]);
  });

  it.for(goIsMissing ? ["TypeScript"] : ["TypeScript", "Go"])(
    "verifies and routes what %s signed, in every envelope",
    async (producer) => {
      const messages =
        producer === "Go"
          ? askGo(program, { privateKey, create: cancelled }).map(fromGo)
          : await signedWith(privateKey);
      const handled = [type, "id 1%é", '"quoted"', "request", "cause", cancelled];
      expect(await route(messages, true)).toEqual(envelopes.map(() => ({ kind: "handled", handled })));
    },
  );

  it("refuses a signed message with any one byte changed", async () => {
    const flips = (text) =>
      [...Buffer.from(text).keys()].map((at) =>
        Buffer.from(text).map((byte, index) => (index === at ? byte ^ 1 : byte)),
      );
    const changed = (await signedWith(privateKey)).flatMap(({ headers, body }) => [
      ...flips(body).map((flipped) => ({ headers, body: flipped })),
      ...Object.entries(Object.keys(headers).length > 1 ? headers : {}).flatMap(([name, value]) =>
        flips(value).map((flipped) => ({ headers: { ...headers, [name]: flipped.toString() }, body })),
      ),
    ]);
    expect(new Set(await kindsOf(changed, true))).toEqual(new Set(["unverified", "malformed"]));
  });

  it("refuses what is unsigned, or signed with another key", async () => {
    const messages = [cloud({}), ...(await signedWith(keyPair().privateKey))];
    expect(await kindsOf(messages, true)).toEqual(messages.map(() => "unverified"));
  });
});

test("the CloudEvents SDK for JavaScript reads what we write, and we read what it writes", async () => {
  const event = events.createEvent(OrderCancelled, cancelled, { source: "/orders", correlationId: "request" });
  const { body: value, headers } = events.encode(event, "kafka");
  const read = [
    HTTP.toEvent(events.encode(event)),
    HTTP.toEvent(events.encode(event, "http")),
    Kafka.toEvent({ key: "k", value, body: value, headers }),
  ];
  for (const theirs of read) {
    expect(theirs).toMatchObject({
      id: event.id,
      type,
      source: "/orders",
      time: event.time,
      dataschema: event.schema,
      correlationid: "request",
      data: cancelled,
    });
    expect(theirs.validate()).toBe(true);
  }

  const theirs = new CloudEvent({
    type,
    id: "1",
    source: "/s",
    causationid: "cause",
    datacontenttype: "application/json",
    data: cancelled,
  });
  const written = [HTTP.structured, HTTP.binary, Kafka.structured, Kafka.binary].map((write) => write(theirs));
  const messages = written.map(({ headers, body }) => ({
    headers,
    body: typeof body === "string" ? body : JSON.stringify(body),
  }));
  for (const route of goIsMissing ? [routeInTypescript] : [routeInTypescript, routeInGo]) {
    expect(await route(messages)).toEqual(
      messages.map(() => ({ kind: "handled", handled: [type, "1", "", "", "cause", cancelled] })),
    );
  }
});

test("handlers, upcasters and new events are typed", () => {
  const source = `
    import { createEvent, createRouter } from "@acme/orders-events/events";
    import * as V1 from "@acme/payments-events/billing/payment-captured/v1";
    import * as V2 from "@acme/payments-events/billing/payment-captured/v2";
    const router = createRouter().on(V2, ({ data }) => data.amount.currency.length);
    router.upcast(V1, V2, ({ paymentId, orderId, capturedAt }) => ({ paymentId, orderId, capturedAt, amount: { amount: 1, currency: "EUR" } }));
    // @ts-expect-error
    router.on(V1, ({ data }) => data.amount.currency);
    // @ts-expect-error
    router.upcast(V1, V2, (v1) => v1);
    // @ts-expect-error
    createEvent(V1, { orderId: "ord_1" }, { source: "/s" });`;
  expect(compile(catalogue.root, { "typed.mts": source })).toEqual([]);
});
