import type { Shape, Type } from "@eventwright/kit/shapes/shape";
import { canonicalJson } from "@eventwright/model/json";
import type { FieldUse } from "./consumer.ts";

/** The shapes that a value of these types can have, with references and unions opened. */
export function alternativesOf(types: Type[]): Shape[] {
  const shapes: Shape[] = [];
  const reached = new Set(types);
  for (const { shape, nullable } of reached) {
    if (nullable) shapes.push({ kind: "null" });
    if (shape.kind === "reference") reached.add(shape.target);
    else if (shape.kind === "union") for (const variant of shape.variants) reached.add(variant.type);
    else if (shape.kind !== "never") shapes.push(shape);
  }
  return shapes;
}

/** The types that a shape declares for a member. That an open object lets any key pass declares nothing. */
export function memberTypes(shape: Shape, step: string): Type[] {
  const isIndex = step === "*" || /^\d+$/.test(step);
  const ifTyped = (type?: Type): Type[] => (type && (step === "*" || type.shape.kind !== "any") ? [type] : []);
  switch (shape.kind) {
    case "array":
      return isIndex ? [shape.items] : [];
    case "tuple": {
      const members = [...shape.items, ...(shape.rest ? [shape.rest] : [])];
      if (step === "*") return members;
      return isIndex ? ifTyped(shape.items[Number(step)] ?? shape.rest) : [];
    }
    case "map":
      return ifTyped(shape.values);
    case "object": {
      const fields = shape.fields.filter(({ key }) => key === step || step === "*").map(({ type }) => type);
      return fields.length > 0 ? fields : ifTyped(shape.rest);
    }
    default:
      return [];
  }
}

/** The JSON type of a shape's values, or "any". */
export function jsonTypeOf(shape: Shape): string {
  if (shape.kind === "enum") return shape.type;
  return shape.kind === "tuple" ? "array" : shape.kind === "map" ? "object" : shape.kind;
}

export function canBeType(shape: Shape, wanted: NonNullable<FieldUse["types"]>[number]): boolean {
  const type = jsonTypeOf(shape);
  if (type === "number") return wanted === "number" || wanted === "integer" || wanted === "decimal";
  return type === "any" || type === wanted || (type === "integer" && wanted === "number");
}

export function canBeValue(shape: Shape, { value, types = [] }: FieldUse): boolean {
  if (value === undefined) return true;
  if (shape.kind !== "enum") return types.some((type) => canBeType(shape, type));
  return shape.values.some((allowed) => canonicalJson(allowed) === canonicalJson(value));
}
