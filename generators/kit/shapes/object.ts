import { compilePattern } from "@eventwright/model/pattern";
import type { Schema } from "@eventwright/model/schema";
import { inPlaceSubschemas } from "@eventwright/model/subschemas";
import { type Alternative, unionsOf } from "./alternatives.ts";
import { allowedBy, declaredKeys, flatten, innerPart, type Part, requiredKeys } from "./parts.ts";
import type { Field, MapShape, ObjectShape, Type } from "./shape.ts";

/** Gives the type of a member: the value one step further, to which all the parts apply. */
export type MemberType = (parts: Part[], step: string) => Type;

export function objectShape(alternative: Alternative, memberType: MemberType): ObjectShape | MapShape {
  const { parts, assumed = false } = alternative;
  const required = requiredKeys(parts);
  const declared = declaredKeys(parts);
  const conditionals = conditionalParts(alternative);
  const keys = new Set([...declared, ...required, ...declaredKeys(conditionals)]);

  const fields = new Map<string, Field>();
  // Sorted, because a merged type that two fields share is named after the first.
  for (const key of parts.length > 1 ? [...keys].sort() : keys) {
    const members = partsForKey(parts, key);
    const conditional = !declared.has(key) && !required.has(key);
    if (conditional && isImpossible(members)) continue;
    if (conditional) members.unshift(anyOf(declarationsOf(conditionals, key)));
    const description = members.findLast(({ schema }) => schema.description)?.schema.description;
    const deprecated = members.some(({ schema }) => schema.deprecated) || undefined;
    const type = memberType(members, key);
    fields.set(key, { key, type, required: required.has(key), conditional, description, deprecated });
  }

  const hasField = (schema: Schema, key: string): boolean =>
    declared.has(key) || required.has(key) || conditionals.some((part) => part.schema === schema);
  const others = parts.flatMap((part) => [...undeclaredIn(part), ...unevaluatedIn(part, alternative, hasField)]);
  const rest = isImpossible(others) ? undefined : memberType(others, "value");
  if (rest && fields.size === 0) return { kind: "map", values: rest };
  return { kind: "object", fields: [...keys].flatMap((key) => fields.get(key) ?? []), rest, assumed };
}

export function isImpossible(parts: Part[]): boolean {
  return allowedBy(flatten(parts)).types?.length === 0;
}

function partsForKey(parts: Part[], key: string): Part[] {
  const found: Part[] = [];
  for (const part of parts) {
    const { properties, patternProperties, additionalProperties } = part.schema;
    const before = found.length;
    const property = properties?.get(key);
    if (property) found.push(innerPart(part, property, key));
    for (const [pattern, schema] of patternProperties ?? []) {
      if (compilePattern(pattern).test(key)) found.push(innerPart(part, schema, "value"));
    }
    if (found.length === before && additionalProperties) found.push(innerPart(part, additionalProperties, "value"));
  }
  return found;
}

function declarationsOf(parts: Part[], key: string): Part[] {
  return parts.flatMap((part) => {
    const property = part.schema.properties?.get(key);
    return property ? [innerPart(part, property, key)] : [];
  });
}

/** The parts that apply to some values only. */
function conditionalParts({ parts, decided }: Alternative): Part[] {
  const all = new Map(parts.map((part) => [part.schema, part]));
  // What an `if` declares counts as evaluated when it holds, and so escapes `unevaluatedProperties`.
  const testsDeclare = parts.some(({ schema }) => schema.unevaluatedProperties);
  for (const part of all.values()) {
    const tested = testsDeclare ? part.schema.condition : undefined;
    const { consequent, alternative, dependentSchemas } = part.schema;
    const undecided = unionsOf(part.schema).filter((group) => !decided.includes(group));
    for (const schema of [
      consequent,
      alternative,
      tested,
      ...(dependentSchemas?.values() ?? []),
      ...undecided.flat(),
    ]) {
      if (!schema) continue;
      for (const inner of flatten([innerPart(part, schema)])) if (!all.has(inner.schema)) all.set(inner.schema, inner);
    }
  }
  return [...all.values()].slice(parts.length);
}

function undeclaredIn(part: Part): Part[] {
  const { patternProperties, additionalProperties } = part.schema;
  if (!additionalProperties) return [];
  const options = [...(patternProperties?.values() ?? []), additionalProperties];
  const possible = options.filter((schema) => !schema.never);
  return [anyOf((possible.length > 0 ? possible : [additionalProperties]).map((one) => innerPart(part, one, "value")))];
}

/** `unevaluatedProperties` governs all undeclared properties only if nothing beside it could evaluate one. */
function unevaluatedIn(
  part: Part,
  { parts, decided }: Alternative,
  hasField: (schema: Schema, key: string) => boolean,
): Part[] {
  const { unevaluatedProperties } = part.schema;
  if (!unevaluatedProperties) return [];
  const evaluating = new Set([part.schema]);
  for (const schema of evaluating) {
    const catchAll = schema === part.schema ? undefined : schema.unevaluatedProperties;
    if (schema.patternProperties || [schema.additionalProperties, catchAll].some((one) => one && !one.never)) return [];
    if ([...(schema.properties?.keys() ?? [])].some((key) => !hasField(schema, key))) return [];
    const excluded = schema.oneOf && decided.includes(schema.oneOf) ? schema.oneOf : [];
    for (const inner of inPlaceSubschemas(schema)) {
      if (!excluded.includes(inner) || parts.some((chosen) => chosen.schema === inner)) evaluating.add(inner);
    }
    if (schema.ref) evaluating.add(schema.ref.schema);
  }
  return [innerPart(part, unevaluatedProperties, "value")];
}

const madeUnions = new WeakMap<Schema, Part[]>();

/** A part that any of the options satisfies. The same options give the same part, so that recursion ends. */
function anyOf(options: Part[]): Part {
  const first = options[0] as Part;
  if (options.length === 1) return first;
  const schemas = options.map(({ schema }) => schema);
  const made = madeUnions.get(first.schema) ?? [];
  const isSame = ({ schema: { anyOf = [] } }: Part): boolean =>
    anyOf.length === schemas.length && anyOf.every((schema, index) => schema === schemas[index]);
  const known = made.find(isSame);
  if (known) return known;
  const { origin, description } = first.schema;
  const part = { schema: { origin, description, anyOf: schemas }, place: first.place, options };
  madeUnions.set(first.schema, [...made, part]);
  return part;
}
