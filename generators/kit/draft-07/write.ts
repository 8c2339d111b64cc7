import { type Json, type JsonObject, setKey } from "@eventwright/model/json";
import { toJsonSchema } from "@eventwright/model/json-schema";
import type { Definition, Origin, Schema } from "@eventwright/model/schema";
import { holdsReference, schemaOfValue, withoutReferenceKeys } from "./reference-keys.ts";
import { unevaluatedItems, unevaluatedProperties, type Write } from "./unevaluated.ts";

export interface Draft07Context {
  refTo(definition: Definition): string;
  /** Hears of what the document cannot say. */
  onLoss(origin: Origin, message: string): void;
}

/** Writes a schema in draft-07, with the same meaning wherever that draft has the means. */
export function toDraft07(schema: Schema, context: Draft07Context): JsonObject {
  if (schema.never) return { not: {} };
  const write = (member: Schema): Json => (member.never ? false : toDraft07(member, context));
  const { ref, prefixItems, items, contains, minContains, maxContains, ...rest } = schema;
  const { dependentRequired, dependentSchemas, unevaluatedItems: _, unevaluatedProperties: __, ...alike } = rest;

  const result = writeAlikeKeywords(alike, write, context);
  if (prefixItems?.length) {
    result.items = prefixItems.map(write);
    if (items) result.additionalItems = write(items);
  } else if (items) {
    result.items = write(items);
  }
  if (contains && minContains !== 0) result.contains = write(contains);

  const further = [...literalValues(result), ...dependencies(result, schema, write)];
  const lose = (message: string): void => {
    context.onLoss(schema.origin, message);
    result.$comment = [result.$comment ?? [], message].flat().join(" ");
  };
  if (minContains !== undefined && minContains > 1)
    lose(`Draft-07 cannot demand ${minContains} matches of "contains".`);
  if (maxContains !== undefined) lose(`Draft-07 cannot limit the matches of "contains" to ${maxContains}.`);
  further.push(...unevaluatedProperties(schema, write, lose), ...unevaluatedItems(schema, write, lose));

  const reference = ref && { $ref: context.refTo(ref) };
  if (reference && further.length === 0 && Object.keys(result).length === 0) return reference;
  // Draft-07 ignores whatever stands beside a $ref.
  const allOf = [reference ?? [], result.allOf ?? [], further].flat();
  if (allOf.length > 0) result.allOf = allOf;
  return withoutReferenceKeys(result);
}

/** The keywords that both drafts spell alike. */
function writeAlikeKeywords(schema: Schema, write: Write, context: Draft07Context): JsonObject {
  const { properties, patternProperties, allOf, anyOf, oneOf, ...rest } = schema;
  const { additionalProperties, propertyNames, not, condition, consequent, alternative, ...own } = rest;

  const result = toJsonSchema(own, context) as JsonObject;
  for (const [keyword, value] of Object.entries(result)) {
    if (keyword === "const" || keyword === "enum" || !holdsReference(value)) continue;
    delete result[keyword];
    context.onLoss(schema.origin, `"${keyword}" is left out: AsyncAPI tools would follow the "$ref" in it.`);
  }
  for (const [keyword, members] of Object.entries({ properties, patternProperties })) {
    if (members) result[keyword] = Object.fromEntries([...members].map(([name, member]) => [name, write(member)]));
  }
  for (const [keyword, members] of Object.entries({ allOf, anyOf, oneOf })) {
    if (members) result[keyword] = members.map(write);
  }
  const singles = Object.entries({ additionalProperties, propertyNames, not, if: condition });
  for (const [keyword, member] of [...singles, ["then", consequent], ["else", alternative]] as const) {
    if (member) result[keyword] = write(member);
  }
  return result;
}

/** Takes out a `const` or `enum` that would pass for a reference, and returns schemas that say the same. */
function literalValues(result: JsonObject): JsonObject[] {
  return ["const", "enum"].flatMap((keyword) => {
    const value = result[keyword];
    if (value === undefined || !holdsReference(value)) return [];
    delete result[keyword];
    return { anyOf: (keyword === "enum" ? (value as Json[]) : [value]).map(schemaOfValue) };
  });
}

/** Sets `dependencies`, which has room for one entry a name, and returns schemas for the rest. */
function dependencies(result: JsonObject, schema: Schema, write: Write): JsonObject[] {
  const entries: [string, Json][] = [...(schema.dependentRequired ?? [])];
  for (const [name, member] of schema.dependentSchemas ?? []) entries.push([name, write(member)]);
  const byName: JsonObject = {};
  const further: JsonObject[] = [];
  for (const [name, demand] of entries) {
    if (name === "$ref" || Object.hasOwn(byName, name)) {
      const isAbsent = { not: { type: "object", required: [name] } };
      further.push({ anyOf: [isAbsent, Array.isArray(demand) ? { required: demand } : demand] });
    } else {
      setKey(byName, name, demand);
      result.dependencies = byName;
    }
  }
  return further;
}
