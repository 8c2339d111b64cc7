/** Names that collide, data that looks like references, and channels that AsyncAPI reads otherwise. */
export const awkwardCatalogue = {
  "eventwright.yaml": "defaultDialect: 2020-12",
  "schemas/a/_shared/id.json": { type: "string" },
  "schemas/b/_shared/id.json": { type: "integer" },
  "schemas/a/s/one/v1.json": {
    properties: { id: { $ref: "../../_shared/id.json" }, next: { $ref: "#" }, $ref: { type: "string" } },
    default: { $ref: "other.json" },
  },
  "schemas/a/s/one/examples/v1/link.json": { $ref: "other.json" },
  "schemas/a/s/one/event.yaml": "channel: x/y",
  "schemas/b/s/two/v1.json": { items: { $ref: "../../_shared/id.json" } },
  "schemas/b/s/two/examples/v1/list.json": [1],
  "schemas/b/s/two/event.yaml": "channel: x.y",
  "schemas/b/s/three/v1.json": false,
  "schemas/b/s/three/event.yaml": "channel: x.#",
  "schemas/b/s/four/v1.json": { contains: { const: { $ref: "other.json" } }, maxContains: 2 },
  "schemas/b/s/four/event.yaml": "channel: x.{region}",
};
