import {
  allowedBy,
  allowedForKey,
  bearsOnType,
  declaredKeys,
  flatten,
  type Part,
  requiredKeys,
} from "@eventwright/kit/shapes/parts";
import type { Place } from "@eventwright/kit/shapes/shape";
import { canonicalJson, type Json } from "@eventwright/model/json";
import type { Schema } from "@eventwright/model/schema";
import { type ConditionFilter, holds, keyConditionsIn, withoutConditions } from "./key-conditions.ts";

/** The values of a key for which the same branches apply. Undefined stands for the key's absence. */
interface Case {
  values: (Json | undefined)[];
  branches: Schema[];
  anyConditionHolds: boolean;
}

/** Conditions on several keys multiply, and TypeScript matches a value to a union in at most 25 combinations. */
const maxCombinations = 25;

/**
 * Turns an object's conditions into unions that accept every valid payload, so that testing a property narrows the
 * type: `if outcome is "failed", then exitCode` becomes a variant for "failed" and one for the other values.
 */
export function conditionsToUnions(schema: Schema): Schema {
  if (!schema.condition && !schema.dependentSchemas && !schema.allOf) return schema;
  const parts = partsOf(schema);
  const { types } = allowedBy(parts);
  if (types ? !types.includes("object") : declaredKeys(parts).size === 0) return schema;

  const { origin } = schema;
  const unions: Schema[][] = [];
  let rest = schema;
  for (const key of new Set(keyConditionsIn(schema).map((condition) => condition.key))) {
    const domain = possibleValues(parts, key);
    // TypeScript cannot say "any string but these".
    const isDecided: ConditionFilter = (condition) => condition.key === key && Boolean(domain || !condition.values);
    const values = [...(domain ?? [true]), ...(requiredKeys(parts).has(key) ? [] : [undefined])];
    const cases = casesOf(schema, values, isDecided);
    if (!cases.some(({ branches }) => branches.some(changesType))) continue;
    const combinations = unions.reduce((product, { length }) => product * length, cases.length);
    if (unions.length > 0 && combinations > maxCombinations) continue;
    unions.push(cases.map((one) => variantOf(one, { key, origin, listsValues: domain !== undefined, isDecided })));
    rest = withoutConditions(rest, isDecided);
  }
  rest = splitTwoWayConditions(rest, unions);
  if (unions.length === 0) return schema;

  const otherTypes = types?.filter((type) => type !== "object") ?? [];
  const others = otherTypes.length > 0 ? [{ origin, type: otherTypes }] : [];
  const added = unions.map((variants): Schema => ({ origin, oneOf: [...variants, ...others] }));
  return { ...rest, allOf: [...(rest.allOf ?? []), ...added] };
}

function partsOf(schema: Schema): Part[] {
  // Only the schemas are looked at, so any place will do.
  const place: Place = { owner: { key: "", hash: "", nameCandidates: [], schema }, path: [] };
  return flatten([{ schema, place }]);
}

function possibleValues(parts: Part[], key: string): Json[] | undefined {
  const { types, values } = allowedForKey(parts, key);
  if (values || !types?.every((type) => type === "boolean" || type === "null")) return values;
  return types.flatMap((type): Json[] => (type === "null" ? [null] : [true, false]));
}

function casesOf(schema: Schema, values: (Json | undefined)[], isDecided: ConditionFilter): Case[] {
  const cases: Case[] = [];
  const conditions = keyConditionsIn(schema).filter(isDecided);
  for (const value of values) {
    const branches: Schema[] = [];
    const waiting = [...conditions];
    for (const condition of waiting) {
      const branch = holds(condition, value) ? condition.consequent : condition.alternative;
      if (!branch) continue;
      branches.push(branch);
      waiting.push(...keyConditionsIn(branch).filter(isDecided));
    }
    const same = cases.find(
      (other) => other.branches.length === branches.length && other.branches.every((one, at) => one === branches[at]),
    );
    if (same) same.values.push(value);
    else cases.push({ values: [value], branches, anyConditionHolds: waiting.some((one) => holds(one, value)) });
  }
  return cases;
}

interface Split extends Pick<Schema, "origin"> {
  key: string;
  /** Whether the cases list the key's values, or only tell presence from absence. */
  listsValues: boolean;
  isDecided: ConditionFilter;
}

function variantOf(one: Case, split: Split): Schema {
  const { key, origin, listsValues, isDecided } = split;
  const present = one.values.filter((value) => value !== undefined);
  const property: Schema = present.length === 0 ? { origin, never: true } : { origin, enum: present };
  return {
    origin,
    title: labelOf(one, split),
    properties: listsValues || present.length === 0 ? new Map([[key, property]]) : undefined,
    required: one.values.includes(undefined) ? undefined : [key],
    allOf: one.branches.map((branch) => withoutConditions(branch, isDecided)),
  };
}

/** The case that takes new enum values is not named after a value, so that adding one renames nothing. */
function labelOf({ values: [value], anyConditionHolds }: Case, { key, listsValues }: Split): string {
  if (listsValues && !anyConditionHolds) return "other";
  if (value === undefined) return `without ${key}`;
  if (!listsValues) return `with ${key}`;
  return typeof value === "string" && /^[A-Za-z]/.test(value) ? value : `${key} ${canonicalJson(value)}`;
}

/** Whatever an `if` tests, one of its two branches applies. */
function splitTwoWayConditions(schema: Schema, unions: Schema[][]): Schema {
  const { origin, condition, consequent, alternative, ...others } = schema;
  const allOf = schema.allOf?.map((member) => splitTwoWayConditions(member, unions));
  if (!condition || !consequent || !alternative || !changesType(consequent) || !changesType(alternative)) {
    return { ...schema, allOf };
  }
  unions.push([
    { origin, title: consequent.title ?? "then", allOf: [condition, consequent] },
    { origin, title: alternative.title ?? "else", allOf: [alternative] },
  ]);
  return { ...others, origin, allOf };
}

/** A branch that only adds a pattern or a bound is not worth a variant. */
function changesType(branch: Schema): boolean {
  return partsOf(branch).some(({ schema }) => {
    const { properties, type: _, ...others } = schema;
    const members = [...(properties?.values() ?? [])].flatMap(partsOf);
    return bearsOnType(others) || members.some((member) => bearsOnType(member.schema));
  });
}
