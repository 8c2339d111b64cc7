import { join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { folderWith } from "./project.ts";

export const orderType = "shop.web.order.v1";

const orderSchema = {
  type: "object",
  required: ["id"],
  properties: {
    id: { type: "integer" },
    tags: { type: "array", items: { type: "string" }, uniqueItems: true },
    stock: { type: "object", additionalProperties: { type: "integer" } },
    address: {
      oneOf: [
        { type: "null" },
        { type: "object", properties: { city: { type: "string" } }, additionalProperties: false },
      ],
    },
    parts: { type: "array", items: { $ref: "#" } },
  },
};

/** Two versions of an order, the first deprecated, and a refund. */
export function shop(): ReturnType<typeof loadCatalogue> {
  return loadCatalogue(
    folderWith({
      "schemas/shop/web/order/v1.json": orderSchema,
      "schemas/shop/web/order/v2.json": { type: "object", required: ["key"] },
      "schemas/shop/web/order/event.yaml":
        "versions:\n  v1: { status: deprecated, sunset: 2099-01-01, successor: v2 }\n",
      "schemas/shop/web/refund/v1.json": {
        type: "object",
        properties: { type: { type: "string" }, data: { type: "object" } },
      },
    }),
  );
}

export function cloudEvent(data: unknown, type: string = orderType, more: object = {}): object {
  return { specversion: "1.0", id: "1", source: "/test", type, data, ...more };
}

/** Strings are lines as they are. */
export function ndjson(values: unknown[]): string {
  return values.map((value) => `${typeof value === "string" ? value : JSON.stringify(value)}\n`).join("");
}

export function trafficFile(contents: unknown[] | string | Buffer): string {
  return join(folderWith({ traffic: Array.isArray(contents) ? ndjson(contents) : contents }), "traffic");
}
