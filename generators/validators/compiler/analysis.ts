import { knownFormats } from "@eventwright/model/formats/formats";
import type { Schema } from "@eventwright/model/schema";

/** The keywords that judge only one type of value. */
export const keywordsByType: Record<"number" | "string" | "array" | "object", (keyof Schema)[]> = {
  number: ["maximum", "minimum", "exclusiveMaximum", "exclusiveMinimum", "multipleOf"],
  string: ["maxLength", "minLength", "pattern", "format"],
  array: ["maxItems", "minItems", "prefixItems", "items", "contains", "uniqueItems", "unevaluatedItems"],
  object: [
    "maxProperties",
    "minProperties",
    "required",
    "propertyNames",
    "additionalProperties",
    "properties",
    "patternProperties",
    "dependentRequired",
    "dependentSchemas",
    "unevaluatedProperties",
  ],
};

const forAnyType = ["never", "ref", "type", "const", "enum", "not", "anyOf", "oneOf", "allOf", "condition"];
const assertions = new Set([...forAnyType, ...Object.values(keywordsByType).flat()]);

/** The fields of the schema that can reject a value. */
export function assertionsOf(schema: Schema): (keyof Schema)[] {
  const fields = Object.keys(schema) as (keyof Schema)[];
  return fields.filter((field) => {
    if (field === "format") return knownFormats.has(schema.format as string);
    return assertions.has(field) && schema[field] !== undefined;
  });
}

export function assertsNothing(schema: Schema): boolean {
  return assertionsOf(schema).length === 0;
}

/** A property that each branch of a union fixes to a different string. */
export interface Discriminator {
  key: string;
  tags: string[];
}

/** Go's `discriminate` follows the same steps, so that both languages report the same branch. */
export function discriminatorOf(branches: Schema[]): Discriminator | undefined {
  const candidates = branches.map(fixedProperties);
  for (const key of candidates[0]?.keys() ?? []) {
    const tags = new Set(candidates.map((fixed) => fixed.get(key)));
    if (tags.size === branches.length && !tags.has(undefined)) return { key, tags: [...tags] as string[] };
  }
  return undefined;
}

function fixedProperties(schema: Schema): Map<string, string> {
  const fixed = new Map<string, string>();
  for (const part of partsOf(schema)) {
    for (const [key, member] of part.properties ?? []) {
      const tag = partsOf(member)
        .map((memberPart) => (memberPart.enum?.length === 1 ? memberPart.enum[0] : memberPart.const))
        .find((value) => typeof value === "string");
      if (tag !== undefined && !fixed.has(key)) fixed.set(key, tag);
    }
  }
  return fixed;
}

/** The schema, and those that it applies unconditionally to the same value. */
export function partsOf(schema: Schema): Schema[] {
  const parts = new Set([schema]);
  for (const part of parts) {
    if (part.ref) parts.add(part.ref.schema);
    for (const member of part.allOf ?? []) parts.add(member);
  }
  return [...parts];
}
