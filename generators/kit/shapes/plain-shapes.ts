import type { Alternative } from "./alternatives.ts";
import { isImpossible, type MemberType, objectShape } from "./object.ts";
import { innerPart, type Part } from "./parts.ts";
import type { ArrayShape, IntegerShape, Shape, StringShape, TupleShape } from "./shape.ts";

/** The shape of an alternative that is no reference. */
export function plainShape(alternative: Alternative, memberType: MemberType): Shape {
  const { type, values, parts } = alternative;
  if (type === undefined) return { kind: "any" };
  if (type === "null") return { kind: "null" };
  if (values && !(type === "boolean" && values.length === 2)) return { kind: "enum", type, values };
  if (type === "object") return objectShape(alternative, memberType);
  if (type === "array") return arrayShape(parts, memberType);
  if (type === "string") return stringShape(parts);
  return type === "integer" ? integerShape(parts) : { kind: type };
}

function formatOf(parts: Part[]): string | undefined {
  return parts.find(({ schema }) => schema.format)?.schema.format;
}

function stringShape(parts: Part[]): StringShape {
  const known = parts.find(({ schema }) => schema.extensibleEnum?.length)?.schema.extensibleEnum;
  return { kind: "string", format: formatOf(parts), knownValues: known && [...new Set(known)] };
}

function integerShape(parts: Part[]): IntegerShape {
  const lower: bigint[] = [];
  const upper: bigint[] = [];
  const whole = (bound: number | bigint, round: (value: number) => number): bigint =>
    typeof bound === "bigint" ? bound : BigInt(round(bound));
  for (const { schema } of parts) {
    if (schema.minimum !== undefined) lower.push(whole(schema.minimum, Math.ceil));
    if (schema.exclusiveMinimum !== undefined) lower.push(whole(schema.exclusiveMinimum, Math.floor) + 1n);
    if (schema.maximum !== undefined) upper.push(whole(schema.maximum, Math.floor));
    if (schema.exclusiveMaximum !== undefined) upper.push(whole(schema.exclusiveMaximum, Math.ceil) - 1n);
  }
  const ascending = (a: bigint, b: bigint): number => Number(a - b);
  const [minimum, maximum] = [lower.sort(ascending).at(-1), upper.sort(ascending)[0]];
  return { kind: "integer", format: formatOf(parts), minimum, maximum };
}

function arrayShape(parts: Part[], memberType: MemberType): ArrayShape | TupleShape {
  const minItems = Math.max(...parts.map(({ schema }) => schema.minItems ?? 0));
  const maxItems = Math.min(...parts.map(({ schema }) => schema.maxItems ?? Number.POSITIVE_INFINITY));
  const length = Math.max(...parts.map(({ schema }) => schema.prefixItems?.length ?? 0));
  if (length === 0) return { kind: "array", items: memberType(partsForItem(parts, 0), "item"), minItems };

  const items = Array.from({ length: Math.min(length, maxItems) }, (_, index) =>
    memberType(partsForItem(parts, index), `item${index}`),
  );
  const others = partsForItem(parts, length);
  const rest = maxItems <= length || isImpossible(others) ? undefined : memberType(others, "item");
  return { kind: "tuple", items, minItems, rest };
}

function partsForItem(parts: Part[], index: number): Part[] {
  return parts.flatMap((part) => {
    const { prefixItems, items, unevaluatedItems, contains, ...others } = part.schema;
    const positional = prefixItems?.[index];
    if (positional) return [innerPart(part, positional, `item${index}`)];
    const applicator = contains ?? others.ref ?? others.allOf ?? others.anyOf ?? others.oneOf ?? others.condition;
    const rest = items ?? (applicator ? undefined : unevaluatedItems);
    return rest ? [innerPart(part, rest, "item")] : [];
  });
}
