import type { CreatedEvent, CreateOptions, EventDefinition } from "./api.ts";

export function createEvent<Payload>(
  definition: EventDefinition<Payload>,
  data: Payload,
  options: CreateOptions,
): CreatedEvent<Payload> {
  const { source, subject, causedBy } = options;
  if (typeof source !== "string" || !/^[\w.~:/?#[\]@!$&'()*+,;=%-]+$/.test(source)) {
    throw new TypeError(`The source ${JSON.stringify(source)} is not a URI reference, such as "/orders/checkout".`);
  }
  const attributes = {
    id: options.id || crypto.randomUUID(),
    source,
    type: definition.eventType,
    time: (options.time ?? new Date()).toISOString(),
    schema: options.schema || `urn:eventwright:${definition.eventType.replace(/[^\w.:/-]/g, percentEncoded)}`,
    subject,
    correlationId: options.correlationId || causedBy?.correlationId || causedBy?.id,
    causationId: options.causationId || causedBy?.id,
  };
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && (typeof value !== "string" || /[\p{Cc}\p{Cs}]/u.test(value))) {
      throw new TypeError(`The ${name} must be a string with no control characters.`);
    }
  }
  return { ...attributes, version: definition.eventVersion, data, json: definition.stringify(data) };
}

export function percentEncoded(text: string): string {
  return Array.from(
    new TextEncoder().encode(text),
    (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`,
  ).join("");
}
