import { canonicalJson, type Json } from "@eventwright/model/json";
import { type Definition, type JsonType, jsonTypes, type Schema } from "@eventwright/model/schema";
import type { Place } from "./shape.ts";

/** A schema with the place where it was written. A value is described by a list of parts, which all apply. */
export interface Part {
  schema: Schema;
  place: Place;
  /** For an `anyOf` that we made of schemas written elsewhere: those, which keep their places. */
  options?: Part[];
}

export function definitionPart(definition: Definition): Part {
  return { schema: definition.schema, place: { owner: definition, path: [] } };
}

/** A schema written inside a part, one step further on the path, or at the same place if there is no step. */
export function innerPart({ place }: Part, schema: Schema, step?: string): Part {
  return { schema, place: placeBelow(place, step, schema.fixedName) };
}

export function placeBelow(place: Place, step: string | undefined, fixedName?: string): Place {
  if (fixedName) return { owner: place.owner, fixedName, path: [] };
  return step === undefined ? place : { owner: place.owner, fixedName: place.fixedName, path: [...place.path, step] };
}

/** The parts with all that they bring in through `$ref` and `allOf`, each once. */
export function flatten(parts: Part[]): Part[] {
  if (parts.length === 1 && !parts[0]?.schema.ref && !parts[0]?.schema.allOf) return parts;
  const found = new Map<Schema, Part>();
  const visit = (part: Part): void => {
    const { schema } = part;
    if (found.has(schema)) return;
    found.set(schema, part);
    if (schema.ref) visit(definitionPart(schema.ref));
    for (const member of schema.allOf ?? []) visit(innerPart(part, member));
  };
  parts.forEach(visit);
  return [...found.values()];
}

/** Whether a schema's own keywords say more about a type than `type` and a union do. */
export function hasStructure(schema: Schema): boolean {
  const structure =
    schema.never ??
    schema.properties ??
    schema.required ??
    schema.enum ??
    schema.items ??
    schema.prefixItems ??
    schema.additionalProperties ??
    schema.patternProperties ??
    schema.unevaluatedProperties ??
    schema.consequent ??
    schema.alternative ??
    schema.dependentSchemas ??
    schema.extensibleEnum;
  return structure !== undefined || schema.const !== undefined;
}

/** Whether a schema's own keywords have any bearing on a type. */
export function bearsOnType(schema: Schema): boolean {
  return hasStructure(schema) || (schema.type ?? schema.anyOf ?? schema.oneOf) !== undefined;
}

export function jsonTypeOf(value: Json): JsonType {
  if (value === null) return "null";
  if (typeof value === "bigint" || Number.isInteger(value)) return "integer";
  return Array.isArray(value) ? "array" : (typeof value as JsonType);
}

export function allowsType(types: readonly JsonType[], type: JsonType): boolean {
  return types.includes(type) || (type === "integer" && types.includes("number"));
}

/** What flattened parts allow by `type`, `enum` and `const` alone. Undefined sets no limit. */
export interface Allowed {
  /** Holds `integer` only without `number`. */
  types?: JsonType[];
  values?: Json[];
}

export function allowedBy(parts: Part[]): Allowed {
  let types: JsonType[] | undefined;
  let values: Json[] | undefined;
  for (const { schema } of parts) {
    if (schema.never) return { types: [] };
    const own = schema.type;
    if (own) types = (types ?? jsonTypes).filter((type) => allowsType(own, type));
    if (schema.enum) values = commonValues(values, schema.enum);
    if (schema.const !== undefined) values = commonValues(values, [schema.const]);
  }
  if (values) {
    values = values.filter((value) => types?.includes(jsonTypeOf(value)) ?? true);
    const present = values.map(jsonTypeOf);
    types = jsonTypes.filter((type) => present.includes(type));
  }
  return { types: types && withoutCoveredInteger(types), values };
}

export function withoutCoveredInteger(types: JsonType[]): JsonType[] {
  return types.includes("number") ? types.filter((type) => type !== "integer") : types;
}

export function distinctValues(values: Json[]): Json[] {
  return [...new Map(values.map((value) => [canonicalJson(value), value])).values()];
}

function commonValues(known: Json[] | undefined, values: Json[]): Json[] {
  if (!known) return distinctValues(values);
  const texts = new Set(values.map(canonicalJson));
  return known.filter((value) => texts.has(canonicalJson(value)));
}

/** What flattened parts allow for a property that they declare. */
export function allowedForKey(parts: Part[], key: string): Allowed {
  const declared: Part[] = [];
  for (const { schema, place } of parts) {
    const property = schema.properties?.get(key);
    if (property) declared.push({ schema: property, place });
  }
  return allowedBy(flatten(declared));
}

export function requiredKeys(parts: Part[]): Set<string> {
  return new Set(parts.flatMap(({ schema }) => schema.required ?? []));
}

export function declaredKeys(parts: Part[]): Set<string> {
  const keys = new Set<string>();
  for (const { schema } of parts) for (const key of schema.properties?.keys() ?? []) keys.add(key);
  return keys;
}
