/** Each attribute's name in CloudEvents and in the plain form, in the order that a signature covers them. */
export const wireNames = [
  ["specVersion", "specversion", ""],
  ["type", "type", "event_type"],
  ["version", "", "event_version"],
  ["id", "id", "event_id"],
  ["time", "time", "occurred_at"],
  ["source", "source", "producer"],
  ["contentType", "datacontenttype", ""],
  ["schema", "dataschema", ""],
  ["subject", "subject", "subject"],
  ["correlationId", "correlationid", "correlation_id"],
  ["causationId", "causationid", "causation_id"],
  ["keyId", "signaturekey", "signature_key"],
  ["signature", "signature", "signature"],
] as const;

/** A message between its envelope and its meaning: the attributes that the envelope has, and the payload's text. */
export type Wire = Partial<Record<(typeof wireNames)[number][0], string>> & { json: string };

export const headerPrefixes = { kafka: "ce_", http: "ce-" } as const;
