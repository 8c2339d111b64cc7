import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { InputError, placeOf } from "@eventwright/model/problem";
import { describe, expect, test } from "vitest";
import { folderWith } from "../../test/support/project.ts";
import { loadCatalogue } from "./load-catalogue.ts";

const event = "schemas/shop/cart/item-added";
const object = (properties) => ({ type: "object", properties });

function problemsIn(root) {
  try {
    loadCatalogue(root);
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  return [];
}

const summaryOf = (files) => problemsIn(folderWith(files)).map((problem) => `${placeOf(problem)} ${problem.rule}`);
const firstEvent = (files) => loadCatalogue(folderWith(files)).events[0];
const namesOf = (files) => [...firstEvent(files).graph.names.values()];

describe("metadata", () => {
  test("a folder with only schemas is a catalogue", () => {
    expect(firstEvent({ [`${event}/v1.json`]: {} })).toMatchObject({
      id: "shop/cart/item-added",
      type: "shop.cart.item-added.v1",
      typeName: "ItemAdded",
      compatibility: "backward",
      status: "stable",
    });
  });

  test("an event overrides its service, which overrides the config", () => {
    const { events } = loadCatalogue(
      folderWith({
        "eventwright.yaml": "compatibility: full\n",
        "schemas/shop/cart/service.yaml": "owner: cart\ntype: com.acme.{event}.v{version}\ncompatibility: forward\n",
        [`${event}/event.yaml`]:
          "owner: items\nversions:\n  v1: { status: deprecated, sunset: 2031-01-31, successor: v10, type: Added }\n",
        [`${event}/v1.json`]: {},
        [`${event}/v2.json`]: {},
        [`${event}/v10.yml`]: "{}",
        [`${event}/examples/v2/one.json`]: {},
        "schemas/shop/till/paid/v1.json": {},
      }),
    );
    expect(events.map(({ type, owner, compatibility }) => [type, owner, compatibility])).toEqual([
      ["Added", "items", "forward"],
      ["com.acme.item-added.v2", "items", "forward"],
      ["com.acme.item-added.v10", "items", "forward"],
      ["shop.till.paid.v1", undefined, "full"],
    ]);
    expect(events[0]).toMatchObject({ sunset: "2031-01-31", successor: "shop/cart/item-added@v10", exampleFiles: [] });
    expect(events[1].exampleFiles).toEqual([`${event}/examples/v2/one.json`]);
  });

  test("a misspelt key gets a suggestion", () => {
    const [problem] = problemsIn(
      folderWith({ [`${event}/v1.json`]: {}, [`${event}/event.yaml`]: "summary: x\nonwer: me\n" }),
    );
    expect(problem).toMatchObject({ line: 2, column: 1, fix: 'Did you mean "owner"?' });
  });
});

describe("references", () => {
  const money = { type: "integer" };
  test.each([
    ["a path", "../../../_shared/money.json", money],
    ["an absolute $id", "https://acme.example/money", { $id: "https://acme.example/money", ...money }],
    ["a relative $id", "common/money", { $id: "common/money", ...money }],
    ["a URN", "urn:acme:money", { $id: "urn:acme:money", ...money }],
    [
      "a draft-04 id",
      "https://acme.example/m",
      { $schema: "http://json-schema.org/draft-04/schema#", id: "https://acme.example/m#", ...money },
    ],
    ["an anchor", "../../../_shared/money.json#cents", { definitions: { money: { $id: "#cents", ...money } } }],
    ["an escaped pointer", "../../../_shared/money.json#/definitions/a~1b%20c", { definitions: { "a/b c": money } }],
    ["a pointer into an unknown keyword", "../../../_shared/money.json#/components/x", { components: { x: money } }],
  ])("resolves %s", (_, $ref, shared) => {
    const { graph } = firstEvent({
      [`${event}/v1.json`]: object({ price: { $ref } }),
      "schemas/_shared/money.json": shared,
    });
    expect(graph.root.schema.properties.get("price").ref.schema.type).toEqual(["integer"]);
  });

  test("a path resolves from the file, also under an absolute $id", () => {
    const schema = { $id: "https://acme.example/added", ...object({ line: { $ref: "line item.yaml" } }) };
    expect(namesOf({ [`${event}/v1.json`]: schema, [`${event}/line item.yaml`]: "type: object" })).toEqual([
      "ItemAdded",
      "LineItem",
    ]);
  });

  test("recursion across files closes the loop", () => {
    const { graph } = firstEvent({
      [`${event}/v1.json`]: { $ref: "../../_shared/a.json" },
      "schemas/shop/_shared/a.json": object({ b: { $ref: "b.json" } }),
      "schemas/shop/_shared/b.json": { items: { $ref: "a.json" } },
    });
    const a = graph.root.schema.ref;
    expect(a.schema.properties.get("b").ref.schema.items.ref).toBe(a);
  });

  test("a long chain of references does not overflow the stack", () => {
    const definitions = Object.fromEntries(
      Array.from({ length: 20_000 }, (_, n) => [`d${n}`, n ? { $ref: `#/definitions/d${n - 1}` } : {}]),
    );
    expect(namesOf({ [`${event}/v1.json`]: { $ref: "#/definitions/d19999", definitions } })).toHaveLength(20_001);
  });

  test("a change behind a reference changes the hash, and an unrelated one does not", () => {
    const hashWith = (used, unused) =>
      firstEvent({
        [`${event}/v1.json`]: { $ref: "../../_shared/used.json" },
        "schemas/shop/_shared/used.json": used,
        "schemas/shop/_shared/unused.json": unused,
      }).graph.hash;
    expect(hashWith({}, money)).toBe(hashWith({}, {}));
    expect(hashWith({ description: "x" }, {})).not.toBe(hashWith({}, {}));
  });
});

describe("names", () => {
  const refs = (...targets) => object(Object.fromEntries(targets.map(($ref, index) => [`p${index}`, { $ref }])));
  const shared = { "schemas/_shared/billing/address.json": {}, "schemas/_shared/postal/address.json": {} };
  const [billing, postal] = ["billing", "postal"].map((folder) => `../../../_shared/${folder}/address.json`);

  test("equals that collide are both qualified, in any order", () => {
    for (const order of [
      [billing, postal],
      [postal, billing],
    ]) {
      expect(namesOf({ ...shared, [`${event}/v1.json`]: refs(...order) })).toEqual([
        "ItemAdded",
        "BillingAddress",
        "PostalAddress",
      ]);
    }
  });

  test("a schema that the event does not reach renames nothing", () => {
    expect(namesOf({ ...shared, [`${event}/v1.json`]: refs(billing) })).toEqual(["ItemAdded", "Address"]);
  });

  test("every awkward key gets an identifier of its own", () => {
    const keys = ["user-id", "user_id", "userID", "3d", "订单", "客户", "", "ItemAdded", "ItemAddedV1"];
    const $defs = Object.fromEntries(keys.map((key) => [key, {}]));
    const names = namesOf({ [`${event}/v1.json`]: { ...refs(...keys.map((key) => `#/$defs/${key}`)), $defs } });
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(keys.length + 1);
    for (const name of names) expect(name).toMatch(/^[A-Z]\w*$/);
    expect(names).not.toContain("ItemAddedV1");
  });

  test("x-name wins, and two of one are an error", () => {
    const schema = (name) => ({
      ...refs("#/$defs/a", "#/$defs/b"),
      $defs: { a: { "x-name": "B" }, b: { "x-name": name } },
    });
    const { $defs } = toSelfContainedSchema(firstEvent({ [`${event}/v1.json`]: schema(undefined) }).graph);
    expect($defs.B).toEqual({ "x-name": "B" });
    expect(summaryOf({ [`${event}/v1.json`]: schema("B") })).toEqual([expect.stringContaining("duplicate-name")]);
  });
});

describe("bad input", () => {
  const file = `${event}/v1.json`;
  test.each([
    ["malformed JSON", '{\n  "type": "object"\n  "title": "x"\n}', "3:3 invalid-json"],
    ["an empty file", "", "1:1 invalid-json"],
    ["a value that is no schema", "[]", "1:1 invalid-schema"],
    ["an unknown type", '{"properties": {\n  "a": {"type": "strng"}}}', "2:9 invalid-schema"],
    ["a fault in an unused definition", '{"definitions": {"a":\n{"minLength": -1}}}', "2:2 invalid-schema"],
    ["a bad pattern", '{"pattern": "("}', "1:2 invalid-schema"],
    ["a bad pattern as a key", '{"patternProperties": {"[": {}}}', "1:24 invalid-schema"],
    ["draft 3", '{"$schema": "http://json-schema.org/draft-03/schema#"}', "1:2 unsupported-schema"],
    ["a dangling path", '{"$ref": "gone.json"}', "1:2 ref-not-found"],
    ["a dangling pointer", '{"not": {"$ref": "#/definitions/constructor"}, "definitions": {}}', "1:10 ref-not-found"],
    ["a pointer to no schema", '{"title": "x", "not": {"$ref": "#/title"}}', "1:24 ref-not-found"],
    ["a remote reference", '{"$ref": "https://schemas.example/a.json"}', "1:2 ref-remote"],
    ["a path out of the catalogue", '{"$ref": "../../../../outside.json"}', "1:2 ref-outside-catalogue"],
    ["an encoded path out of it", '{"$ref": "%2e%2e/%2e%2e/%2e%2e/%2e%2e/outside.json"}', "1:2 ref-outside-catalogue"],
    ["an endless reference", '{"allOf": [{"$ref": "#"}]}', "1:12 ref-cycle"],
    ["one $id on two schemas", '{"anyOf": [{"$id": "a"},\n{"$id": "a", "type": "null"}]}', "2:1 duplicate-id"],
  ])("%s", (_, text, expected) => {
    expect(summaryOf({ [file]: text, "outside.json": {} })).toEqual([`${file}:${expected}`]);
  });

  test.each([
    [
      "one wire type",
      { "schemas/shop/cart/b/v1.json": {}, "schemas/shop/cart/b/event.yaml": "type: shop.cart.item-added.v1" },
      "duplicate-wire-type",
    ],
    ["one Go package", { "schemas/shop/cart/item_added/v1.json": {} }, "duplicate-package"],
    ["v1.json beside v1.yaml", { [`${event}/v1.yaml`]: "{}" }, "ambiguous-file"],
    ["a missing folder level", { "schemas/shop/paid/v1.json": {} }, "misplaced-file"],
    ["a version that is no whole number", { [`${event}/v1.1.json`]: {} }, "misplaced-file"],
    ["a service named like a package's file", { "schemas/shop/README.md/paid/v1.json": {} }, "invalid-name"],
    ["a name that no package can have", { "schemas/shop/cart/a $(b)/v1.json": {} }, "invalid-name"],
    [
      "a sunset on no day",
      { [`${event}/event.yaml`]: "versions: {v1: {status: deprecated, sunset: 2031-02-30}}" },
      "invalid-metadata",
    ],
    [
      "a missing successor",
      { [`${event}/event.yaml`]: "versions: {v1: {status: deprecated, sunset: 2031-02-03, successor: v2}}" },
      "invalid-metadata",
    ],
    ["a module path that is none", { "eventwright.yaml": 'go: {module: "a b"}' }, "invalid-config"],
  ])("%s", (_, files, rule) => {
    expect(problemsIn(folderWith({ [file]: {}, ...files }))).toMatchObject([{ rule, fix: expect.any(String) }]);
  });

  test.skipIf(process.platform !== "linux")("names that differ only in case", () => {
    expect(summaryOf({ [file]: {}, "schemas/Shop/till/paid/v1.json": {} })).toEqual([
      "schemas/shop:1:1 ambiguous-file",
    ]);
  });

  test("a link may stay in the catalogue, but not leave it or loop", () => {
    const root = folderWith({ [file]: { $ref: "inside.json" }, "schemas/_shared/a.json": {}, "outside/v1.json": {} });
    symlinkSync(join(root, "schemas/_shared/a.json"), join(root, event, "inside.json"));
    expect(problemsIn(root)).toEqual([]);
    symlinkSync(join(root, "outside/v1.json"), join(root, event, "v2.json"));
    symlinkSync(join(root, "outside"), join(root, "schemas/shop/cart/linked"));
    symlinkSync(join(root, "schemas/shop"), join(root, "schemas/shop/loop"));
    expect(problemsIn(root).map(({ rule }) => rule)).toEqual([
      "link-outside-catalogue",
      "link-outside-catalogue",
      "broken-link",
    ]);
  });

  test("one run reports every problem, and a broken file only once", () => {
    expect(
      summaryOf({
        "schemas/_shared/broken.json": "{",
        [file]: '{"type": 1, "properties": {"a": {"$ref": "../../../_shared/broken.json"}, "b": {"$ref": "x"}}}',
        [`${event}/event.yaml`]: "compatibility: backwards",
        [`${event}/v2.yaml`]: "type: [a\n",
      }),
    ).toEqual([
      "schemas/_shared/broken.json:1:2 invalid-json",
      `${event}/event.yaml:1:1 invalid-metadata`,
      `${file}:1:2 invalid-schema`,
      `${file}:1:81 ref-not-found`,
      `${event}/v2.yaml:2:1 invalid-yaml`,
    ]);
  });
});
