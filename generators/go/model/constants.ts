import type { Type } from "@eventwright/kit/shapes/shape";
import type { Json } from "@eventwright/model/json";
import { basicType, hasConstants, maxInt64 } from "./classify.ts";
import type { Constant } from "./declaration.ts";
import { assignNames, claimFor } from "./identifiers.ts";
import { goString } from "./literals.ts";

/** Names the constants of a package's enums together, as they share one scope with its types. */
export function constantsOf(names: Map<Type, string>, taken: Set<string>): Map<Type, Constant[]> {
  const wanted = [...names].flatMap(([type, name]) =>
    valuesOf(type).map((value) => ({ type, value, claim: claimFor(String(value), name) })),
  );
  const assigned = assignNames(
    wanted.map(({ claim }) => claim),
    taken,
  );
  const constants = new Map<Type, Constant[]>();
  for (const [index, { type, value }] of wanted.entries()) {
    if (!constants.has(type)) constants.set(type, []);
    const literal = typeof value === "string" ? goString(value) : String(value);
    constants.get(type)?.push({ name: assigned[index] as string, value: literal });
  }
  return constants;
}

/** Those that the Go type can hold. */
function valuesOf({ shape }: Type): Json[] {
  if (!hasConstants(shape)) return [];
  if (shape.kind !== "enum") return (shape.kind === "string" && shape.knownValues) || [];
  if (shape.type === "string") return shape.values;
  const numbers = shape.values as (number | bigint)[];
  if (shape.type === "number") return numbers.filter((value) => Number.isFinite(Number(value)));
  const maximum = basicType(shape)?.type === "uint64" ? 2n * maxInt64 + 1n : maxInt64;
  return numbers.map(BigInt).filter((value) => value >= -maxInt64 - 1n && value <= maximum);
}
