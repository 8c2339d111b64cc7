import { canonicalJson, type Json } from "@eventwright/model/json";
import type { JsonType, Schema } from "@eventwright/model/schema";
import { pascalCase } from "@eventwright/model/text";
import { type Alternative, possibleTypes } from "./alternatives.ts";
import { allowedForKey, distinctValues, type Part, requiredKeys, withoutCoveredInteger } from "./parts.ts";
import type { Type, UnionShape } from "./shape.ts";

/** Makes one alternative of those that no type system tells apart: two kinds of string, or a definition twice. */
export function mergeAlike(alternatives: Alternative[]): Alternative[] {
  if (alternatives.length < 2) return alternatives;
  const anything = alternatives.find(({ type, reference }) => !type && !reference);
  if (anything) return [anything];
  const groups = new Map<unknown, Alternative[]>();
  for (const alternative of alternatives) {
    const { type, reference } = alternative;
    const isScalar = type && type !== "object" && type !== "array";
    const key = reference ?? (isScalar ? type.replace("integer", "number") : alternative);
    groups.set(key, [...(groups.get(key) ?? []), alternative]);
  }
  return [...groups.values()].map((group) => (group.length === 1 ? (group[0] as Alternative) : merged(group)));
}

function merged(group: Alternative[]): Alternative {
  const first = group[0] as Alternative;
  const { origin } = (first.parts[0] as Part).schema;
  const { place } = first.parts[0] as Part;
  const conditions = group.map(({ branches }): Schema => ({ origin, allOf: branches.map(({ schema }) => schema) }));
  const values = distinctValues(group.flatMap((alternative) => alternative.values ?? []));
  const isClosed = group.every((alternative) => alternative.values);
  const parts = first.parts.filter(({ schema }) =>
    group.every((other) => other.parts.some((part) => part.schema === schema)),
  );
  const formats = new Set(group.map((other) => other.parts.find(({ schema }) => schema.format)?.schema.format));
  const shared: Schema = { origin, format: formats.size === 1 ? [...formats][0] : undefined };
  if (first.type === "string" && !isClosed) shared.extensibleEnum = values as string[];
  return {
    ...first,
    parts: [...parts, { schema: shared, place }],
    branches: [{ schema: { origin, anyOf: conditions }, place }],
    type: group.some(({ type }) => type === "number") ? "number" : first.type,
    values: isClosed ? values : undefined,
  };
}

export function unionShape(
  alternatives: Alternative[],
  variantType: (alternative: Alternative, label: string) => Type,
): UnionShape {
  const branchLabels = alternatives.map(({ branches }) => branches.map(({ label }) => label ?? "").join(""));
  const jsonTypes = alternatives.map(jsonTypesOf);
  const objects = alternatives.filter((_, index) => jsonTypes[index]?.includes("object"));
  const discriminator = objects.length > 1 ? discriminatorOf(objects) : undefined;

  const variants = alternatives.map((alternative, index) => {
    const own = branchLabels[index] as string;
    const isEnough = own !== "" && branchLabels.indexOf(own) === branchLabels.lastIndexOf(own);
    const label = isEnough
      ? own
      : own + (alternative.reference?.nameCandidates[0] ?? pascalCase(alternative.type ?? ""));
    const isTagged = discriminator !== undefined && objects.includes(alternative);
    return {
      label,
      type: variantType(alternative, label),
      jsonTypes: jsonTypes[index] as JsonType[],
      tags: isTagged ? allowedForKey(alternative.parts, discriminator).values : undefined,
      conditions: alternative.branches.map(({ schema }) => schema),
    };
  });
  return { kind: "union", variants, discriminator };
}

function jsonTypesOf({ type, assumed, parts }: Alternative): JsonType[] {
  return type && !assumed ? [type] : withoutCoveredInteger(possibleTypes(parts));
}

function discriminatorOf(objects: Alternative[]): string | undefined {
  const required = objects.map(({ parts }) => requiredKeys(parts));
  return [...(required[0] ?? [])].sort().find((key) => {
    if (!required.every((keys) => keys.has(key))) return false;
    const tags = objects.map(({ parts }) => allowedForKey(parts, key).values);
    if (!tags.every((values) => values?.length && values.every(isTag))) return false;
    const texts = (tags as Json[][]).flat().map(canonicalJson);
    return new Set(texts).size === texts.length;
  });
}

function isTag(value: Json): boolean {
  return typeof value === "string" || typeof value === "boolean" || Number.isSafeInteger(value);
}
