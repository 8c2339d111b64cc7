import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { loadSchema } from "@eventwright/catalogue/load-schema";
import { addEvents } from "@eventwright/traffic/infer/add-events";
import { inferTraffic } from "@eventwright/traffic/infer/infer-traffic";
import { Inference } from "@eventwright/traffic/infer/inference";
import { validateTraffic } from "@eventwright/traffic/validate/validate-traffic";
import { compileValidator } from "@eventwright/validators/compile";
import { describe, expect, it } from "vitest";
import { Random } from "./support/mutate.ts";
import { eventwright, folderWith, readFiles } from "./support/project.ts";
import { randomValue } from "./support/random-schemas.ts";
import { cloudEvent, shop, trafficFile } from "./support/traffic.ts";

/** Every schema in these tests is also held to accepting its inputs. */
async function infer(payloads) {
  const inference = new Inference();
  for (const payload of payloads) inference.add(payload);
  const schema = await inference.document();
  const validate = compileValidator(loadSchema(schema));
  expect(payloads.filter((payload) => !validate(payload))).toEqual([]);
  return schema;
}

const times = (length, make) => Array.from({ length }, (_, index) => make(index));

describe("infer", () => {
  it("finds optional and nullable fields, numbers and formats", async () => {
    const at = "2026-01-31T09:30:00Z";
    const schema = await infer([
      { at, late: at, n: 1, x: 1, note: null, link: "https://example.com/", scope: "a:b", list: [] },
      { at, late: "2026-01-31 09:30", n: 2, x: 1.5, note: "a" },
    ]);
    expect(schema.required).toEqual(["at", "late", "n", "x", "note"]);
    expect(schema.properties).toEqual({
      at: { type: "string", format: "date-time" },
      late: { type: "string" },
      n: { type: "integer" },
      x: { type: "number" },
      note: { type: ["string", "null"] },
      link: { type: "string", format: "uri" },
      scope: { type: "string" },
      list: { type: "array" },
    });
  });

  it("makes an enum only on good evidence", async () => {
    const payload = (index) => {
      const state = ["open", "closed", null][index % 3];
      return { state, userName: state, constant: "web", rare: index === 7 ? "odd" : state };
    };
    const enums = ({ properties }) =>
      Object.entries(properties).flatMap(([name, field]) => (field.enum ? [[name, field.enum]] : []));
    expect(enums(await infer(times(200, payload)))).toEqual([["state", ["closed", "open", null]]]);
    expect(enums(await infer(times(20, payload)))).toEqual([]);
  });

  it("takes keys that are data for a map, and names an object that repeats", async () => {
    const user = { id: 1, login: "a", admin: false, boss: { a: 1, b: 1, c: 1, d: 1 } };
    const schema = await infer(
      times(300, (index) => ({ from: user, to: user, byId: { [`u${1000 + index}`]: index === 5 ? {} : { n: 1 } } })),
    );
    expect(schema.properties.to).toEqual({ $ref: "#/$defs/From" });
    expect(Object.keys(schema.$defs)).toEqual(["From"]);
    expect(schema.properties.byId.additionalProperties).toEqual({
      type: "object",
      properties: { n: { type: "integer" } },
    });
  });

  it("accepts awkward input", async () => {
    const deep = `${'{"a":['.repeat(200)}${"]}".repeat(200)}`;
    const texts = ['{"__proto__":{"$ref":"#/x"},"constructor":1,"":1e999,"*":1e21,"é":[[1],[{}],"a"]}', deep];
    expect(await infer(texts.map((text) => JSON.parse(text)))).toMatchObject({ minProperties: 1 });
    await infer(
      times(1500, (index) => ({ [`k${index.toString(36)}`]: { [index % 2 ? "a" : index]: index % 3 || "x" } })),
    );
  });

  it("accepts random input", async () => {
    const random = new Random(1);
    for (let trial = 0; trial < 40; trial++) await infer(random.some(1, 12, () => randomValue(random, 4)));
  });

  it("adds a draft for each new wire type, which then accepts the traffic", async () => {
    const { root, events } = shop();
    const before = readFiles(root);
    const file = trafficFile([
      cloudEvent({ id: 1 }),
      cloudEvent({ n: 1 }, "shop.web.order.v3"),
      cloudEvent({ n: 1 }, "com.acme.billing.invoice.sent"),
      { event_type: "user.updated", event_version: "v2", data: { n: 1 } },
    ]);
    const { added } = addEvents(root, events, (await inferTraffic(events, [file])).schemas);
    expect(added.map(({ file }) => file)).toEqual([
      "schemas/acme/billing/invoice-sent/v1.json",
      "schemas/shop/web/order/v3.json",
      "schemas/user/core/user-updated/v2.json",
    ]);
    const report = await validateTraffic(loadCatalogue(root).events, [file]);
    expect(report.passRate).toBe(1);
    expect(report.events.map(({ status }) => status)).toEqual(["draft", "deprecated", "draft", "draft"]);
    expect(readFiles(root)["schemas/shop/web/order/v1.json"]).toBe(before["schemas/shop/web/order/v1.json"]);
  });

  it("writes nothing when a name is missing, leaves the folder or clashes", async () => {
    const { root, events } = shop();
    const before = readFiles(root);
    const { schemas } = await inferTraffic(events, [trafficFile([{ a: 1 }])]);
    expect(() => addEvents(root, events, schemas)).toThrow("no envelope");
    expect(() => addEvents(root, events, schemas, "../../x")).toThrow("cannot be an event's id");
    expect(() => addEvents(root, events, schemas, "shop/web/re-fund")).toThrow("Go package");
    expect(readFiles(root)).toEqual(before);
  });

  it("prints the schema alone, without a catalogue, and locates what it left out", () => {
    const { status, stdout, stderr } = eventwright(join(folderWith(), "none"), "infer", trafficFile([{ a: 1 }, "{"]));
    expect(status).toBe(0);
    expect(JSON.parse(stdout).required).toEqual(["a"]);
    expect(stderr).toContain("traffic:2");
  });

  it("refuses empty input", async () => {
    await expect(inferTraffic([], [trafficFile("")])).rejects.toThrow("no messages");
  });
});
