import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { loadSchema } from "@eventwright/catalogue/load-schema";
import { widenForTraffic } from "@eventwright/traffic/widen/widen-traffic";
import { Widener } from "@eventwright/traffic/widen/widener";
import { compileValidator } from "@eventwright/validators/compile";
import { describe, expect, it } from "vitest";
import { Random } from "./support/mutate.ts";
import { eventwright, folderWith, readFiles } from "./support/project.ts";
import { randomSchema, randomValue } from "./support/random-schemas.ts";
import { cloudEvent, trafficFile } from "./support/traffic.ts";

const file = "schemas/a/b/c/v1.json";

function widen(files, payloads) {
  const catalogue = loadCatalogue(folderWith(files));
  return widenForTraffic(catalogue, catalogue.events[0], [trafficFile(payloads)]);
}

describe("infer --event", () => {
  it("changes only the keywords that fail, and no further than they need", async () => {
    const schema = (state, size, more) => ({
      description: "Kept.",
      type: "object",
      required: ["state"],
      properties: { state: { description: "Also kept.", enum: state }, size: { minimum: 1, ...size }, ...more },
      additionalProperties: false,
    });
    const { proposal, failed, verdict } = await widen({ [file]: schema(["on"], { type: "integer", maximum: 5 }) }, [
      { state: "on" },
      { state: "off", size: 9 },
      { state: "on", size: 7.5, at: "2026-01-31" },
      cloudEvent({ other: 1 }, "x.y.v1"),
    ]);
    expect(JSON.parse(proposal.text)).toEqual(
      schema(["on", "off"], { type: "number", maximum: 9 }, { at: { type: "string", format: "date" } }),
    );
    expect({ failed, verdict }).toEqual({ failed: 2, verdict: "compatible" });
  });

  it("takes an unknown wire type for the event only if it is the only one", async () => {
    const files = { [file]: { required: ["a"] } };
    expect(await widen(files, [cloudEvent({}, "Legacy name")])).toMatchObject({ total: 1, failed: 1 });
    await expect(widen(files, [cloudEvent({}, "x"), cloudEvent({}, "y")])).rejects.toThrow("no messages of a/b/c@v1");
  });

  it("copies a shared definition for the one place that needs it wider", async () => {
    const $ref = "../../../_shared/money.json";
    const money = { type: "object", properties: { amount: { description: "Cents.", maximum: 5 } } };
    const { proposal } = await widen(
      { "schemas/_shared/money.json": money, [file]: { properties: { net: { $ref }, tax: { $ref }, tip: { $ref } } } },
      [{ net: { amount: 8 }, tip: null }],
    );
    expect(JSON.parse(proposal.text)).toEqual({
      properties: { net: { $ref: "#/$defs/WiderMoney" }, tax: { $ref }, tip: { anyOf: [{ $ref }, { type: "null" }] } },
      $defs: { WiderMoney: { type: "object", properties: { amount: { description: "Cents.", maximum: 8 } } } },
    });
  });

  it("keeps the comments of YAML, and widens a recursive schema where it is defined", async () => {
    const text = (types) => `# Why.\nproperties:\n  n:\n    type: ${types}\n  next:\n    $ref: "#"\n`;
    const { proposal } = await widen({ "schemas/a/b/c/v1.yaml": text("integer") }, [{ next: { next: { n: "x" } } }]);
    expect(proposal.text).toBe(text("[integer, string]"));
  });

  it("rewrites a file whose dialect the edits do not fit", async () => {
    const { proposal } = await widen(
      { [file]: { properties: { pair: { items: [{ title: "Kept", type: "string" }] } } } },
      [{ pair: [1] }],
    );
    expect(proposal.isRewritten).toBe(true);
    expect(JSON.parse(proposal.text).properties.pair.prefixItems).toEqual([
      { title: "Kept", type: ["string", "integer"] },
    ]);
  });

  it("keeps a contains that unevaluatedItems counts on", async () => {
    const schema = {
      $schema: "https://json-schema.org/draft/2020-12/schema",
      contains: { const: 1 },
      unevaluatedItems: false,
    };
    const { proposal } = await widen({ [file]: { ...schema, type: "array" } }, [[]]);
    expect(JSON.parse(proposal.text)).toEqual({ ...schema, type: "array", minContains: 0 });
  });

  it("accepts the traffic, and all that it accepted before, for random schemas", async () => {
    const random = new Random(3);
    for (let trial = 0; trial < 150; trial++) {
      const schema = randomSchema(random);
      const graph = loadSchema(schema, { defaultDialect: "2020-12" });
      const wasValid = compileValidator(graph);
      const traffic = random.some(1, 4, () => randomValue(random));
      const earlier = random.some(30, 30, () => randomValue(random)).filter((value) => wasValid(value));
      const widener = new Widener(graph);
      for (const payload of traffic) if (!wasValid(payload)) widener.admit(payload);
      const isValid = compileValidator(await widener.finish());
      expect(
        [...traffic, ...earlier].filter((value) => !isValid(value)),
        JSON.stringify({ schema, traffic }),
      ).toEqual([]);
    }
  });

  it("shows the gate's verdict, and writes only when asked", () => {
    const root = folderWith({ [file]: { type: "object", required: ["a"], properties: { a: {} } } });
    const before = readFiles(root);
    const args = ["infer", trafficFile([{}]), "--event", "a/b/c@v1"];
    const { status, stdout, stderr } = eventwright(root, ...args);
    expect(status).toBe(1);
    expect(stderr).toContain("The gate's verdict: breaking.");
    expect(readFiles(root)).toEqual(before);
    eventwright(root, ...args, "--write");
    expect(readFiles(root)[file]).toBe(stdout);
    expect(JSON.parse(stdout)).toEqual({ type: "object", properties: { a: {} } });
  });
});
