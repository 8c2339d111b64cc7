import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { toSelfContainedSchema } from "@eventwright/model/json-schema";
import { expect, test } from "vitest";
import { folderWith, readFiles, writeFiles } from "../../../test/support/project.ts";
import { importFolder } from "./import-folder.ts";

const object = (properties = {}) => ({ type: "object", properties });

function imported(files, options = {}, root = folderWith()) {
  const source = join(folderWith(), "shop-schemas");
  writeFiles(source, files);
  const result = importFolder(root, source, options);
  const inSource = (path) => path.slice(source.length + 1);
  return {
    root,
    mapping: Object.fromEntries(result.files.map(({ from, to }) => [inSource(from), to.replace("schemas/", "")])),
    problems: result.problems.map(({ file, severity, rule }) => `${inSource(file)} ${severity} ${rule}`),
  };
}

const definitionsOf = (root, id) =>
  toSelfContainedSchema(loadCatalogue(root).events.find((event) => event.id === id).graph).$defs;

test.each([
  ["order-created.schema.json", "shop/core/order-created/v1.json"],
  ["OrderCreatedV2.yml", "shop/core/order-created/v2.yaml"],
  ["order_created.v3.schema.json", "shop/core/order-created/v3.json"],
  ["user.updated/v2.json", "user/core/user-updated/v2.json"],
  ["com.acme.billing.invoice.paid.v1.json", "acme/billing/invoice-paid/v1.json"],
  ["com.acme.web/link_click/jsonschema/2-0-1", "acme/web/link-click/v2.json"],
  ["com.acme/page_view/jsonschema/1-0-0", "acme/core/page-view/v1.json"],
  ["orders/checkout/order-created/1.2.0/schema.json", "orders/checkout/order-created/v1.json"],
  ["events/orders/order-sent.json", "orders/core/order-sent/v1.json"],
  ["orders/shipped/2024-01-15/schema.json", "orders/core/shipped/v1.json"],
  ["v2/orders/shipped.json", "orders/core/shipped/v2.json"],
])("%s goes to %s", (file, expected) => {
  expect(imported({ [file]: object() })).toMatchObject({ mapping: { [file]: expected }, problems: [] });
});

test("references by path, by $id and by Iglu address keep working, and comments stay", () => {
  const { root, problems } = imported({
    "order-created.schema.json": `{ // kept\n"allOf": [{"$ref": "my money.yaml#/definitions/cents"}, {"$ref": "https://acme.example/who"},
      {"$ref": "iglu:com.acme/geo/jsonschema/1-0-0"}, {"$ref": "order-created.schema.json#/definitions/own"}], "definitions": {"own": {}}}`,
    "my money.yaml": "definitions:\n  cents: &c {$ref: common/whole.json} # kept too\n  more: {<<: *c}\n",
    "common/whole.json": { type: "integer" },
    "common/who.json": { $id: "https://acme.example/who", type: "string" },
    "com.acme/geo/jsonschema/1-0-0": { type: "array" },
    "com.acme/geo/jsonschema/1-0-1": { type: ["array", "null"] },
  });
  expect(problems).toEqual([]);
  const types = Object.values(definitionsOf(root, "shop/core/order-created")).flatMap(({ type }) => type ?? []);
  expect(types.sort()).toEqual(["array", "integer", "string"]);
  expect(Object.values(readFiles(root)).join()).toMatch(/kept too.*\/\/ kept/s);
});

test("Iglu's schemas stay draft-04, and only the newest revision of a major is an event", () => {
  const $schema = "http://iglucentral.com/schemas/com.snowplowanalytics.self-desc/schema/jsonschema/1-0-0#";
  const { root, problems } = imported({
    "com.acme/a/jsonschema/1-0-2": { $schema },
    "com.acme/a/jsonschema/1-0-10": { $schema, minimum: 0, exclusiveMinimum: true },
  });
  expect(problems).toEqual(["com.acme/a/jsonschema/1-0-2 note superseded"]);
  expect(loadCatalogue(root).events[0].graph.root.schema.exclusiveMinimum).toBe(0);
});

test("examples follow their events", () => {
  const examples = {
    "order.example.json": "shop/core/order/examples/v1/order.example.json",
    "examples/order_paid.2.json": "shop/core/order-paid/examples/v1/order_paid.2.json",
    "examples/order-paid/big.json": "shop/core/order-paid/examples/v1/big.json",
    "user.updated/examples/v1/1.json": "user/core/user-updated/examples/v1/1.json",
    "user.updated/examples/any.json": "user/core/user-updated/examples/v2/any.json",
    "user.updated/v1.example.json": "user/core/user-updated/examples/v1/v1.example.json",
    "user.updated/README.md": "user/core/user-updated/README.md",
  };
  const schemas = ["order.schema.json", "order-paid.schema.json", "user.updated/v1.json", "user.updated/v2.json"];
  const { mapping, problems } = imported(
    Object.fromEntries([...schemas, ...Object.keys(examples)].map((file) => [file, object()])),
  );
  expect(mapping).toMatchObject(examples);
  expect(problems).toEqual([]);
});

test("what cannot be placed is named, and the rest loads", () => {
  const { root, problems } = imported({
    "good.json": object(),
    "Good.yaml": "type: object",
    "broken.json": "{",
    "invalid.json": { type: "object", required: true },
    "leans.v1.json": { $ref: "invalid.json" },
    "订单.json": object(),
    "notes.json": { hello: 1 },
  });
  expect(problems.sort()).toEqual([
    "broken.json error invalid-json",
    "good.json error not-imported",
    "invalid.json error invalid-schema",
    "leans.v1.json error not-imported",
    "notes.json warning not-imported",
    "订单.json error not-imported",
  ]);
  expect(loadCatalogue(root).events).toHaveLength(1);
});

test("a dry run writes nothing, a second run changes nothing, and nothing is overwritten", () => {
  const files = { "a.json": object() };
  const options = { domain: "d", service: "s" };
  const { root, mapping } = imported(files, { ...options, dryRun: true });
  expect([mapping, readFiles(root)]).toEqual([{ "a.json": "d/s/a/v1.json" }, {}]);
  imported(files, options, root);
  const before = readFiles(root);
  expect(imported(files, options, root).problems).toEqual([]);
  expect(imported({ "a.json": { type: "array" } }, options, root).problems).toEqual(["a.json error not-imported"]);
  expect(readFiles(root)).toEqual(before);
});

test("versions that share an $id get one each, and refer to their own generation", () => {
  const order = { $id: "https://acme.example/order.json", ...object({ who: { $ref: "user.json#" } }) };
  const { root, problems } = imported({
    "v1/order.json": order,
    "v1/user.json": { $id: "https://acme.example/user.json", type: "string" },
    "v2/order.json": order,
    "v2/user.json": { $id: "https://acme.example/user.json", type: "integer" },
  });
  expect(problems).toEqual(["v2/order.json warning id-changed", "v2/user.json warning id-changed"]);
  const orders = loadCatalogue(root).events.filter(({ name }) => name === "order");
  expect(orders.map(({ graph }) => Object.values(toSelfContainedSchema(graph).$defs)[0].type)).toEqual([
    "string",
    "integer",
  ]);
});

test("a messy folder has each file in its role", () => {
  const { root, mapping, problems } = imported({
    "address.json": object(),
    "order-created.json": object({ to: { $ref: "address.json" } }),
    "order-created-example.json": { type: "string" },
    "order-created-v2.json": { allOf: [{ $ref: "order-created.json" }] },
    "user.left/v1.json": object(),
    "user.left/latest.json": object({ a: {} }),
    "user.left/v1.yaml": JSON.stringify(object()),
    "user.left/examples/invalid/a.json": [],
    "ping.schema.json": { description: "Anything." },
    "user.left/event.yaml": "owner: us",
    "user.left/examples/a/basic.json": {},
    "user.left/examples/b/basic.json": {},
    "com.acme/click/jsonschema/1-0-0": object(),
    "jsonpaths/com.acme/click_1.json": { jsonpaths: [] },
    "wrapped.json": { schema: "iglu:com.acme/click/jsonschema/1-0-0", data: { x: 1 } },
    "docker-compose.yml": "a: 1\n---\nb: 2",
  });
  expect(problems).toEqual([
    "user.left/examples/invalid/a.json warning not-imported",
    "user.left/latest.json note superseded",
    "user.left/v1.json note superseded",
  ]);
  expect(mapping).toEqual({
    "address.json": "_shared/address.json",
    "order-created.json": "shop/core/order-created/v1.json",
    "order-created-example.json": "shop/core/order-created/examples/v1/order-created-example.json",
    "order-created-v2.json": "shop/core/order-created/v2.json",
    "user.left/v1.yaml": "user/core/user-left/v1.yaml",
    "ping.schema.json": "shop/core/ping/v1.json",
    "user.left/event.yaml": "user/core/user-left/event.yaml",
    "user.left/examples/a/basic.json": "user/core/user-left/examples/v1/basic.json",
    "user.left/examples/b/basic.json": "user/core/user-left/examples/v1/user.left-examples-b-basic.json",
    "com.acme/click/jsonschema/1-0-0": "acme/core/click/v1.json",
    "wrapped.json": "acme/core/click/examples/v1/wrapped.json",
  });
  expect(JSON.parse(readFiles(root)["schemas/acme/core/click/examples/v1/wrapped.json"])).toEqual({ x: 1 });
});

test.each(["schemas", "."])("schemas in the root are imported from %s, and their copies are not", (folder) => {
  const root = folderWith({ "schemas/user.updated/v1.json": object(), "schemas/a/b/c/v1.json": object() });
  const copy = "schemas/user/core/user-updated/v1.json";
  for (const created of [1, 0]) {
    expect(importFolder(root, join(root, folder), {})).toMatchObject({
      created,
      files: [{ to: copy }],
      problems: [{ file: "schemas/user.updated/v1.json", fix: expect.stringContaining(copy) }],
    });
  }
});

test("an imported schema may refer to the catalogue's shared ones, by $id or by path", () => {
  const root = folderWith({
    "schemas/_shared/money.json": { $id: "https://acme.example/money", $ref: "cents.json" },
    "schemas/_shared/cents.json": { type: "integer" },
    "schemas/paid.json": object({ a: { $ref: "https://acme.example/money" }, b: { $ref: "_shared/cents.json" } }),
  });
  expect(importFolder(root, join(root, "schemas"), {}).problems).toEqual([]);
  expect(Object.keys(definitionsOf(root, "main/core/paid")).sort()).toEqual(["Cents", "Money"]);
});
