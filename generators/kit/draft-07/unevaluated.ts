// Says unevaluatedProperties and unevaluatedItems with additionalProperties and additionalItems.
import type { Json, JsonObject } from "@eventwright/model/json";
import { compilePattern } from "@eventwright/model/pattern";
import type { Schema } from "@eventwright/model/schema";
import { withoutReferenceKeys } from "./reference-keys.ts";

export type Write = (schema: Schema) => Json;
type Lose = (message: string) => void;

/** A schema that judges the same value. It evaluates members only where the value passes all its guards. */
interface Part {
  schema: Schema;
  guards: Schema[];
}

function partsOf(schema: Schema, guards: Schema[] = []): Part[] {
  const { origin, ref, condition, consequent, alternative } = schema;
  const parts = [{ schema, guards }];
  const add = (member: Schema | undefined, ...further: Schema[]): void => {
    if (member) parts.push(...partsOf(member, [...guards, ...further]));
  };
  for (const member of [ref?.schema, ...(schema.allOf ?? [])]) add(member);
  for (const member of [...(schema.anyOf ?? []), ...(schema.oneOf ?? [])]) add(member, member);
  for (const [name, member] of schema.dependentSchemas ?? [])
    add(member, { origin, type: ["object"], required: [name] });
  if (condition) {
    add(condition, condition);
    add(consequent, condition);
    add(alternative, { origin, not: condition });
  }
  return parts;
}

/** The demand holds, unless one of the parts applies. */
function unlessApplies(parts: Part[], demand: JsonObject, write: Write): JsonObject[] {
  if (parts.length === 0) return [demand];
  if (parts.some(({ guards }) => guards.length === 0)) return [];
  const applies = ({ guards }: Part): Json =>
    guards.length > 1 ? { allOf: guards.map(write) } : write(guards[0] as Schema);
  return [{ anyOf: [demand, ...parts.map(applies)] }];
}

export function unevaluatedProperties(schema: Schema, write: Write, lose: Lose): JsonObject[] {
  if (!schema.unevaluatedProperties) return [];
  const rest = write(schema.unevaluatedProperties);
  const parts = partsOf(schema);
  const evaluatesAll = ({ schema: part }: Part): boolean =>
    Boolean(part.additionalProperties ?? (part !== schema && part.unevaluatedProperties));
  const names = new Set(parts.flatMap((part) => [...(part.schema.properties?.keys() ?? [])]));
  const patterns = parts.flatMap((part) => patternsOf(part.schema));
  if (parts.some((part) => part.guards.length > 0 && patternsOf(part.schema).length > 0)) {
    lose('Draft-07 cannot say "unevaluatedProperties" here: the patterns of every branch count as evaluated.');
  }

  const anyValue = (keys: Iterable<string>): JsonObject => Object.fromEntries([...keys].map((key) => [key, {}]));
  const undeclared = withoutReferenceKeys({
    properties: anyValue(names),
    ...(patterns.length > 0 && { patternProperties: anyValue(patterns) }),
    additionalProperties: rest,
  });
  const declaredInBranches = [...names].flatMap((name) => {
    const evaluating = parts.filter((part) => evaluatesAll(part) || declares(part.schema, name));
    return unlessApplies(evaluating, withoutReferenceKeys({ properties: { [name]: rest } }), write);
  });
  return [...unlessApplies(parts.filter(evaluatesAll), undeclared, write), ...declaredInBranches];
}

function patternsOf(schema: Schema): string[] {
  return [...(schema.patternProperties?.keys() ?? [])];
}

function declares(schema: Schema, name: string): boolean {
  return schema.properties?.has(name) || patternsOf(schema).some((pattern) => compilePattern(pattern).test(name));
}

export function unevaluatedItems(schema: Schema, write: Write, lose: Lose): JsonObject[] {
  if (!schema.unevaluatedItems) return [];
  const parts = partsOf(schema);
  const containing = parts.filter((part) => part.schema.contains);
  if (containing.some(({ guards }) => guards.length > 0)) {
    lose('Draft-07 cannot say "unevaluatedItems" here: the "contains" of every branch counts as evaluated.');
  }
  const allowed = [schema.unevaluatedItems, ...containing.map((part) => part.schema.contains as Schema)].map(write);
  const rest = allowed.length > 1 ? { anyOf: allowed } : (allowed[0] as Json);
  const evaluatedLength = ({ schema: part }: Part): number =>
    part.items || (part !== schema && part.unevaluatedItems) ? Infinity : (part.prefixItems?.length ?? 0);

  // The items past each prefix are unevaluated, unless a part with a longer one applies.
  return [...new Set(parts.map(evaluatedLength))].filter(Number.isFinite).flatMap((length) => {
    const prefix = Array.from({ length }, () => ({}));
    const demand: JsonObject = length > 0 ? { items: prefix, additionalItems: rest } : { items: rest };
    const longer = parts.filter((part) => evaluatedLength(part) > length);
    return unlessApplies(longer, demand, write);
  });
}
