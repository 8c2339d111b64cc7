import { allowsType, jsonTypeOf } from "@eventwright/kit/shapes/parts";
import { canonicalJson, type Json } from "@eventwright/model/json";
import type { Schema } from "@eventwright/model/schema";

/** An `if`, or an entry of `dependentSchemas`, that looks at one property and nothing else. */
export interface KeyCondition {
  key: string;
  /** Undefined when any value will do. */
  values?: Json[];
  holdsWhenAbsent: boolean;
  consequent?: Schema;
  alternative?: Schema;
}

export type ConditionFilter = (condition: KeyCondition) => boolean;

/** Those written in a schema and in its `allOf`. */
export function keyConditionsIn(schema: Schema): KeyCondition[] {
  const own = ownCondition(schema);
  return [
    ...(own ? [own] : []),
    ...[...(schema.dependentSchemas ?? [])].map(([key, consequent]) => dependency(key, consequent)),
    ...(schema.allOf ?? []).flatMap(keyConditionsIn),
  ];
}

export function withoutConditions(schema: Schema, isDropped: ConditionFilter): Schema {
  const result = { ...schema, allOf: schema.allOf?.map((member) => withoutConditions(member, isDropped)) };
  const own = ownCondition(schema);
  if (own && isDropped(own)) result.condition = result.consequent = result.alternative = undefined;
  const kept = [...(schema.dependentSchemas ?? [])].filter(([key, member]) => !isDropped(dependency(key, member)));
  result.dependentSchemas = kept.length > 0 ? new Map(kept) : undefined;
  return result;
}

/** Whether a condition holds for this value of its key. Undefined stands for the key's absence. */
export function holds({ values, holdsWhenAbsent }: KeyCondition, value: Json | undefined): boolean {
  if (value === undefined) return holdsWhenAbsent;
  return values?.some((expected) => canonicalJson(expected) === canonicalJson(value)) ?? true;
}

function dependency(key: string, consequent: Schema): KeyCondition {
  return { key, holdsWhenAbsent: false, consequent };
}

function ownCondition({ condition, consequent, alternative }: Schema): KeyCondition | undefined {
  if (!condition || !usesOnly(condition, ["type", "properties", "required"])) return undefined;
  if (condition.type && !condition.type.includes("object")) return undefined;
  const [key, otherKey] = new Set([...(condition.properties?.keys() ?? []), ...(condition.required ?? [])]);
  if (key === undefined || otherKey !== undefined) return undefined;

  const found = { key, holdsWhenAbsent: !condition.required?.length, consequent, alternative };
  const test = condition.properties?.get(key);
  if (!test) return found;
  const isConstant = test.const !== undefined;
  const listed = isConstant ? [test.const as Json] : test.enum;
  if (!listed || !usesOnly(test, ["type", isConstant ? "const" : "enum"])) return undefined;
  return { ...found, values: listed.filter((value) => !test.type || allowsType(test.type, jsonTypeOf(value))) };
}

function usesOnly(schema: Schema, keywords: (keyof Schema)[]): boolean {
  const allowed = new Set<string>([...keywords, "origin", "title", "description", "annotations"]);
  return Object.entries(schema).every(([keyword, value]) => value === undefined || allowed.has(keyword));
}
