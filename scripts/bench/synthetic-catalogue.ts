import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const domains = 10;
const eventsInService = 20;

const fieldKinds: object[] = [
  { type: "string", maxLength: 200 },
  { type: "string", format: "date-time" },
  { type: "integer", minimum: 0 },
  { type: ["string", "null"] },
  { type: "string", enum: ["open", "held", "closed"] },
  { type: "array", items: { type: "object", properties: { code: { type: "string" }, count: { type: "integer" } } } },
  { $ref: "../../../_shared/money.json" },
  { $ref: "../../_shared/party.json" },
];

/**
 * Writes a catalogue of distinct events with twelve fields each. The number of domains is fixed, so that work which
 * is quadratic in a domain's size shows.
 */
export function writeSyntheticCatalogue(root: string, events: number): void {
  const write = (path: string, value: object): void => {
    mkdirSync(dirname(join(root, "schemas", path)), { recursive: true });
    writeFileSync(join(root, "schemas", path), JSON.stringify(value, null, 2));
  };
  const object = (properties: Record<string, object>): object => ({
    type: "object",
    required: Object.keys(properties).slice(0, 2),
    properties,
  });

  write(
    "_shared/money.json",
    object({ amount: { type: "integer" }, currency: { type: "string", pattern: "^[A-Z]{3}$" } }),
  );
  for (let domain = 0; domain < domains; domain++) {
    write(
      `domain${domain}/_shared/party.json`,
      object({ id: { type: "string", format: "uuid" }, name: { type: "string" } }),
    );
  }
  for (let event = 0; event < events; event++) {
    const fields = Array.from({ length: 12 }, (_, field) => [
      `field${event}x${field}`,
      { description: `Field ${field} of event ${event}.`, ...fieldKinds[(event + field) % fieldKinds.length] },
    ]);
    const service = Math.floor(event / domains / eventsInService);
    write(
      `domain${event % domains}/service${service}/thing${event}-changed/v1.json`,
      object(Object.fromEntries(fields)),
    );
  }
}
