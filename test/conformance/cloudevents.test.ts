import { generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import { askGo, buildGoProgram, cancelled, fromGo, samplePackages, toGo } from "../support/messaging.ts";

test("the CloudEvents SDK for Go reads what we write, and we read what it writes", async () => {
  const { catalogue, events, OrderCancelled } = await samplePackages();
  const sdk = buildGoProgram("cloudevents", catalogue, "github.com/cloudevents/sdk-go/v2@v2.16.2");
  const event = events.createEvent(OrderCancelled, cancelled, {
    source: "/orders",
    subject: "s",
    causedBy: { id: "cause" },
  });
  const written = askGo(sdk, [events.encode(event), events.encode(event, "http")].map(toGo)).map(fromGo);
  expect(written).toHaveLength(4);

  const { json: _, time, ...expected } = event;
  for (const message of written) {
    const received = [];
    await events
      .createRouter()
      .on(OrderCancelled, (one) => received.push(one))
      .route(message);
    expect(received).toMatchObject([expected]);
    expect(Date.parse(received[0].time)).toBe(Date.parse(time));
  }

  const { privateKey } = generateKeyPairSync("ed25519");
  const key = privateKey.export({ type: "pkcs8", format: "pem" });
  const router = buildGoProgram("router", catalogue);
  const [structured, , http] = askGo(router, { privateKey: key, create: cancelled });
  const messages = [...written.map(toGo), ...askGo(sdk, [structured, http])];
  expect(askGo(router, { privateKey: key, messages }).map(({ kind }) => kind)).toEqual(Array(8).fill("handled"));
});
