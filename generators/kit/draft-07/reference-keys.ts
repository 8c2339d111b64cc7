// AsyncAPI tools take every "$ref" key for a reference, even in an example, and fetch what it names.
import { isJsonObject, type Json, type JsonObject } from "@eventwright/model/json";

export function holdsReference(value: Json): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Object.hasOwn(value, "$ref") || Object.values(value).some(holdsReference);
}

/** Declares a property named `$ref` by a pattern, which means the same. */
export function withoutReferenceKeys(schema: JsonObject): JsonObject {
  if (!isJsonObject(schema.properties) || schema.properties.$ref === undefined) return schema;
  const { $ref: declared, ...properties } = schema.properties;
  const patterns = schema.patternProperties as JsonObject | undefined;
  let pattern = "^\\$ref$";
  while (patterns?.[pattern] !== undefined) pattern = `(?:${pattern})`;
  return { ...schema, properties, patternProperties: { ...patterns, [pattern]: declared } };
}

/** A schema that accepts only this value, and has no `$ref` key. */
export function schemaOfValue(value: Json): JsonObject {
  if (!holdsReference(value)) return { const: value };
  if (Array.isArray(value)) {
    return { type: "array", items: value.map(schemaOfValue), minItems: value.length, additionalItems: false };
  }
  const members = Object.entries(value as JsonObject);
  return withoutReferenceKeys({
    type: "object",
    required: members.map(([name]) => name),
    properties: Object.fromEntries(members.map(([name, member]) => [name, schemaOfValue(member)])),
    additionalProperties: false,
  });
}
