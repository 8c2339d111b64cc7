import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { expect, test } from "vitest";
import { folderWith, readFiles, writeFiles } from "../../test/support/project.ts";
import { newEvent } from "./new-event.ts";

const id = "shop/cart/item-added";

test("a new event has a schema, metadata and an example, and its owner stays text", () => {
  const root = folderWith();
  const owner = '@a/b"\ntype: x #';
  newEvent(root, id, owner);
  expect(loadCatalogue(root).events).toMatchObject([
    { id, owner, type: "shop.cart.item-added.v1", exampleFiles: [expect.any(String)] },
  ]);
  expect(newEvent(root, "shop/cart/item-aded").similar).toBe(id);
});

test("the next version is a copy with an $id and a wire type of its own", () => {
  const root = folderWith({
    [`schemas/${id}/v1.yaml`]:
      "# kept\n$id: https://acme.example/added.json\nitems: {$ref: 'https://acme.example/added.json'}\n",
    [`schemas/${id}/event.yaml`]: "type: ItemAdded # kept\n",
    [`schemas/${id}/examples/v1/a.json`]: [],
  });
  expect(newEvent(root, id).created).toEqual([`schemas/${id}/v2.yaml`, `schemas/${id}/examples/v2/a.json`]);
  newEvent(root, id);
  writeFiles(root, { [`schemas/${id}/v1.yaml`]: "$id: https://acme.example/added.json" });
  const { events } = loadCatalogue(root);
  expect(events.map(({ type, graph }) => [type, graph.names.size])).toEqual([
    ["ItemAdded", 1],
    ["ItemAdded.v2", 1],
    ["ItemAdded.v3", 1],
  ]);
  expect(Object.values(readFiles(root)).filter((text) => text.includes("# kept"))).toHaveLength(3);
});

test.each([
  "item-added",
  "shop/cart/item-added@v1",
  "../../etc/x",
  "shop/../x",
  "shop/cart/item_added",
  "Shop/till/paid",
  "a/b/c d",
])("%s is refused, and nothing is written", (name) => {
  const root = folderWith({ [`schemas/${id}/v1.json`]: {} });
  expect(() => newEvent(root, name)).toThrow(/cannot be a new event's id/);
  expect(Object.keys(readFiles(root))).toHaveLength(1);
});

test("another owner for an event that exists is refused, not dropped", () => {
  const root = folderWith({ [`schemas/${id}/v1.json`]: {} });
  expect(() => newEvent(root, id, "@acme/other")).toThrow(/exists already/);
});
