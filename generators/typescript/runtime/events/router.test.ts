import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { wireFamily } from "../../../../engine/model/wire-type.ts";
import { createEvent, createMemoryStore, createRouter, encode } from "./index.ts";
import { familyOf } from "./routes.ts";

const version = (eventVersion) => ({
  eventType: `thing.done.v${eventVersion}`,
  eventVersion,
  read: JSON.parse,
  stringify(value) {
    if (value === "invalid") throw new Error("Invalid.");
    return JSON.stringify(value);
  },
});
const [V1, V2, V3] = [1, 2, 3].map(version);
const message = (id, source = "/s") => encode(createEvent(V1, 0, { source, id }));
const kinds = async (router, ...messages) =>
  (await Promise.all(messages.map((one) => router.route(one)))).map(({ kind }) => kind);

test("an event gets an id, a time, a type and a schema, and is sent as it was checked", () => {
  const data = { size: 1 };
  const event = createEvent(V1, data, { source: "/s" });
  data.size = 2;
  expect(JSON.parse(encode(event).body)).toEqual({
    specversion: "1.0",
    type: "thing.done.v1",
    id: expect.stringMatching(/^[0-9a-f-]{36}$/),
    time: expect.stringMatching(/^\d{4}-.*Z$/),
    source: "/s",
    datacontenttype: "application/json",
    dataschema: "urn:eventwright:thing.done.v1",
    data: { size: 1 },
  });
  expect(Object.keys(JSON.parse(encode(event, "plain").body)).sort()).toEqual([
    "data",
    "event_id",
    "event_type",
    "event_version",
    "occurred_at",
    "producer",
  ]);
});

test("an invalid payload or attribute is refused before it is sent", () => {
  expect(() => createEvent(V1, "invalid", { source: "/s" })).toThrow("Invalid.");
  expect(() => createEvent(V1, 0, { source: "my service" })).toThrow(/URI reference/);
  expect(() => createEvent(V1, 0, { source: "/s", subject: "a\r\nce-id: 2" })).toThrow(/control characters/);
});

test("copies that arrive together run once, and the next takes over from one that failed", async () => {
  let calls = 0;
  const router = createRouter().on(V1, async () => {
    const call = ++calls;
    await setImmediate();
    if (call === 1) throw new Error("Not yet.");
  });
  expect(await kinds(router, message("a"), message("a"), message("a"))).toEqual([
    "handler-failed",
    "handled",
    "duplicate",
  ]);
  expect(await kinds(router, message("a"), message("a", "/other"))).toEqual(["duplicate", "handled"]);
  expect(calls).toBe(3);
});

test("the memory store forgets the oldest", async () => {
  const store = createMemoryStore(2);
  for (const id of ["a", "b", "b", "c"]) store.add("/s", id);
  expect(["a", "b", "c"].map((id) => store.has("/s", id))).toEqual([false, true, true]);
  expect(store.has("/sb", "")).toBe(false);
});

test("a failing store or hook never hides what happened", async () => {
  const fail = () => Promise.reject(new Error("Down."));
  const heard = [];
  const onOutcome = ({ kind, error }) => {
    heard.push([kind, error?.message]);
    return fail();
  };
  for (const store of [
    { has: fail, add() {} },
    { has: () => false, add: fail },
  ]) {
    await createRouter({ store, onOutcome })
      .on(V1, () => {})
      .route(message("a"));
  }
  expect(heard).toEqual([
    ["store-failed", "Down."],
    ["handled", "Down."],
  ]);
});

test("upcasters chain, and a circle of them is no route", async () => {
  const seen = [];
  const chained = createRouter()
    .upcast(V1, V2, (n) => n + 1)
    .upcast(V2, V3, (n) => n * 10)
    .on(V3, (event) => seen.push(event));
  await chained.route(message("a"));
  expect(seen).toMatchObject([{ type: "thing.done.v3", version: 3, data: 10 }]);
  expect(() => chained.on(V3, () => {})).toThrow(/already has a handler/);
  expect(await kinds(createRouter().upcast(V1, V2, Number).upcast(V2, V1, Number), message("a"))).toEqual([
    "unsupported-version",
  ]);
});

test("headers may be bytes, lists or a Headers object", async () => {
  const { headers, body } = encode(createEvent(V1, 0, { source: "/s" }), "kafka");
  const asBytes = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, [Buffer.from(value)]]));
  const router = createRouter().on(V1, () => {});
  expect(
    await kinds(router, { headers: asBytes, body: Buffer.from(body) }, { headers: new Headers(headers), body }),
  ).toEqual(["handled", "duplicate"]);
});

test.each([
  ["a.b.v12", "a.b"],
  ["a.v1.b", "a.b"],
  ["OrderPaidV2", "OrderPaid"],
  ["a/b@3", "a/b"],
  ["ec2", "ec2"],
])("the family of %s is %s", (type, family) => {
  expect([familyOf(type), wireFamily(type)]).toEqual([family, family]);
});
