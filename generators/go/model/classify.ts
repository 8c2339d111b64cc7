import { needsName } from "@eventwright/kit/shapes/names";
import type { Shape, Type } from "@eventwright/kit/shapes/shape";
import { resolve } from "@eventwright/kit/shapes/walk";

/** A Go type, with the `codec.Func` that reads and writes it. */
export interface GoType {
  type: string;
  code: string;
}

export const raw: GoType = { type: "json.RawMessage", code: "codec.Raw" };
const string: GoType = { type: "string", code: "codec.String" };
const dateTime: GoType = { type: "payload.DateTime", code: "codec.DateTime" };
const bool: GoType = { type: "bool", code: "codec.Bool" };
const int64: GoType = { type: "int64", code: "codec.Int64" };
const uint64: GoType = { type: "uint64", code: "codec.Uint64" };
const float64: GoType = { type: "float64", code: "codec.Float64" };
const onlyNull: GoType = { type: "payload.Null", code: "codec.Null" };

export const maxInt64: bigint = 2n ** 63n - 1n;

/** The Go type of a shape that holds no other types, or undefined. */
export function basicType(shape: Shape): GoType | undefined {
  switch (shape.kind) {
    case "any":
    case "never":
      return raw;
    case "null":
      return onlyNull;
    case "boolean":
      return bool;
    case "number":
      return float64;
    case "string":
      return shape.format === "date-time" && !shape.knownValues ? dateTime : string;
    case "integer":
      return shape.format === "uint64" || needsUnsigned(shape.minimum, shape.maximum ?? shape.minimum) ? uint64 : int64;
    case "enum": {
      if (shape.type !== "integer")
        return { string, boolean: bool, number: float64, array: raw, object: raw }[shape.type];
      const values = (shape.values as (number | bigint)[]).map(BigInt).sort((a, b) => Number(a - b));
      return needsUnsigned(values[0], values.at(-1)) ? uint64 : int64;
    }
    default:
      return undefined;
  }
}

function needsUnsigned(minimum: bigint | undefined, maximum: bigint | undefined): boolean {
  return minimum !== undefined && minimum >= 0n && maximum !== undefined && maximum > maxInt64;
}

function isStruct({ kind }: Shape): boolean {
  return kind === "object" || kind === "tuple" || kind === "union";
}

export function hasConstants(shape: Shape): boolean {
  if (shape.kind === "string") return shape.knownValues !== undefined;
  return shape.kind === "enum" && (shape.type === "string" || shape.type === "integer" || shape.type === "number");
}

/** Whether it is a Go type of its own. A name for anything else is an alias, so that a plain string can be assigned. */
export function isDefined(type: Type): boolean {
  const { shape } = type;
  if (isStruct(shape) || hasConstants(shape)) return true;
  return (shape.kind === "array" || shape.kind === "map") && needsName(type);
}

/** Unions of unions can reach one type by very many ways. */
const nullableUnions = new WeakMap<Shape, boolean>();

/** Whether a use of the type must make room for null. Raw JSON holds null itself. */
export function allowsNull(type: Type): boolean {
  const { type: target, nullable } = resolve(type);
  const { shape } = target;
  if (basicType(shape) === raw) return false;
  if (nullable || shape.kind !== "union") return nullable;
  const found = nullableUnions.get(shape) ?? shape.variants.some((variant) => allowsNull(variant.type));
  nullableUnions.set(shape, found);
  return found;
}

/** What the Go type is, if it has a nil that can stand for absent or null. */
export function nilKind(type: Type): "Slice" | "Map" | undefined {
  const { shape } = resolve(type).type;
  if (shape.kind === "array" || basicType(shape) === raw) return "Slice";
  return shape.kind === "map" ? "Map" : undefined;
}

/** Whether a value of `type` has a value of `owner` inside it with no pointer between, which Go cannot lay out. */
export function embeds(type: Type, owner: Type): boolean {
  if (basicType(type.shape)) return false;
  const reached = new Set([type]);
  for (const current of reached) {
    if (current.nullable) continue;
    if (current === owner) return true;
    const { shape } = current;
    if (shape.kind === "reference") reached.add(shape.target);
    if (shape.kind === "tuple") for (const item of shape.items.slice(0, shape.minItems)) reached.add(item);
    if (shape.kind === "object") for (const field of shape.fields) if (field.required) reached.add(field.type);
  }
  return false;
}
