import type { CreatedEvent, Envelope, Message } from "./api.ts";
import { percentEncoded } from "./create.ts";
import { headerPrefixes, type Wire, wireNames } from "./wire.ts";

export function encode(event: CreatedEvent<unknown>, envelope: Envelope = "structured"): Message {
  return toMessage(toWire(event, envelope), envelope);
}

export function toWire({ data: _, version, schema, ...event }: CreatedEvent<unknown>, envelope: Envelope): Wire {
  if (typeof event.json !== "string") throw new TypeError("Only an event from createEvent can be encoded.");
  if (envelope === "plain") return { ...event, version: String(version) };
  return { ...event, schema, specVersion: "1.0", contentType: "application/json" };
}

export function toMessage(wire: Wire, envelope: Envelope): Message {
  const members = wireNames.flatMap(([field, cloudName, plainName]) => {
    const value = wire[field];
    return value ? [{ field, name: envelope === "plain" ? plainName : cloudName, value }] : [];
  });
  if (envelope === "structured" || envelope === "plain") {
    const written = members.map(
      ({ field, name, value }) => `"${name}":${field === "version" ? value : JSON.stringify(value)}`,
    );
    const contentType = envelope === "plain" ? "application/json" : "application/cloudevents+json";
    return { headers: { "content-type": contentType }, body: `{${written.join(",")},"data":${wire.json}}` };
  }
  if (envelope !== "kafka" && envelope !== "http") {
    throw new TypeError(`There is no envelope ${JSON.stringify(envelope)}. Use structured, kafka, http or plain.`);
  }
  const headers: Record<string, string> = {};
  for (const { field, name, value } of members) {
    if (field === "contentType") headers["content-type"] = value;
    else
      headers[headerPrefixes[envelope] + name] =
        envelope === "http" ? value.replace(/[^!#$&-~]+/g, percentEncoded) : value;
  }
  return { headers, body: wire.json };
}
