import { expect, test } from "vitest";
import { eventTypeName, goEvent } from "./layout.ts";

test.each([
  ["cart", "item-added", "cart/itemaddedv1", "ItemAdded"],
  ["internal", "read", "internal-service/readv1", "ReadEvent"],
  ["events", "3d-printed", "events/event3dprintedv1", "Event3DPrinted"],
  ["Events", "a", "Events-service/av1", "A"],
])("%s/%s is in the Go package %s", (service, name, path, type) => {
  const event = { service, name, version: 1, typeName: eventTypeName(name) };
  const layout = goEvent({ go: { module: "example.com/m" } }, { name: "shop", version: "2.0.0" }, event);
  expect(layout).toMatchObject({ import: `example.com/m/packages/go/shop/v2/${path}`, type });
});
