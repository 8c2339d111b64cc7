import { knownFormats } from "@eventwright/model/formats/formats";
import { type Json, roundBigInts } from "@eventwright/model/json";
import { compilePattern } from "@eventwright/model/pattern";
import type { JsonType, Schema } from "@eventwright/model/schema";
import { formatTest } from "@eventwright/validators/compile";
import { canonical, codePointCount, isMultipleOf } from "@eventwright/validators/runtime/helpers";

/** One change to a schema. Several may be planned for one keyword, so each looks at the schema as it then is. */
export type Step = () => void;

/** An enum that would gain more values than this was not an enum. */
const mostNewValues = 20;
const longestNewValue = 100;
const newValues = new WeakMap<Schema, number>();
const patterns = new Map<string, RegExp>();

export function drop(schema: Schema, ...fields: Exclude<keyof Schema, "origin">[]): Step {
  return () => {
    for (const field of fields) delete schema[field];
  };
}

export function matches(pattern: string, text: string): boolean {
  if (!patterns.has(pattern)) patterns.set(pattern, compilePattern(pattern));
  return (patterns.get(pattern) as RegExp).test(text);
}

export function typeOf(value: unknown): JsonType {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  return Number.isInteger(value) ? "integer" : (typeof value as JsonType);
}

export function allowsType({ type }: Schema, wanted: JsonType): boolean {
  return !type || type.includes(wanted) || (wanted === "integer" && type.includes("number"));
}

export function* typeSteps(schema: Schema, value: unknown): Generator<Step> {
  const type = typeOf(value);
  if (schema.type && type === "number" && !Number.isFinite(value)) yield drop(schema, "type");
  if (allowsType(schema, type)) return;
  yield () => {
    const kept = schema.type?.filter((old) => old !== "integer" || type !== "number") ?? [];
    if (!allowsType(schema, type)) schema.type = [...kept, type];
  };
}

export function* valueSteps(schema: Schema, value: unknown): Generator<Step> {
  const allowed = (): Json[] | undefined => {
    const { const: only, enum: listed } = schema;
    return only === undefined ? listed : [only].filter((one) => !listed || includes(listed, roundBigInts(one)));
  };
  const isAllowed = (): boolean => {
    const values = allowed();
    return !values || includes(values, value);
  };
  if (isAllowed()) return;
  yield () => {
    if (isAllowed()) return;
    const values = [...(allowed() ?? []), value as Json];
    const added = (newValues.get(schema) ?? 0) + 1;
    newValues.set(schema, added);
    drop(schema, "const", "enum")();
    if (added <= mostNewValues && canonical(value).length <= longestNewValue) schema.enum = values;
    else schema.type ??= [...new Set(values.map((one) => typeOf(roundBigInts(one))))];
  };
}

function includes(values: Json[], value: unknown): boolean {
  const text = canonical(value);
  return values.some((one) => canonical(roundBigInts(one)) === text);
}

type Bound = "imum" | "Length" | "Items" | "Properties";

/** Moves a lower or an upper bound just far enough to take in the amount. */
export function* boundSteps(schema: Schema, bound: Bound, amount: number): Generator<Step> {
  for (const [field, sign] of [
    [`min${bound}`, -1],
    [`max${bound}`, 1],
  ] as const) {
    const isBeyond = (): boolean => schema[field] !== undefined && sign * amount > sign * Number(schema[field]);
    if (!isBeyond()) continue;
    yield () => {
      if (!Number.isFinite(amount) || (amount === 0 && bound !== "imum")) delete schema[field];
      else if (isBeyond()) schema[field] = amount;
    };
  }
}

/** `contains` itself stays, because `unevaluatedItems` may count on it. */
export function* containsSteps(schema: Schema, found: number): Generator<Step> {
  if (found < (schema.minContains ?? 1)) yield () => Object.assign(schema, { minContains: found });
  if (found > (schema.maxContains ?? found)) yield () => Object.assign(schema, { maxContains: found });
}

export function* numberSteps(schema: Schema, value: number): Generator<Step> {
  for (const [exclusive, inclusive, sign] of [
    ["exclusiveMinimum", "minimum", -1],
    ["exclusiveMaximum", "maximum", 1],
  ] as const) {
    const limit = schema[exclusive];
    if (limit === undefined || sign * value < sign * Number(limit)) continue;
    yield () => {
      schema[inclusive] ??= limit;
      delete schema[exclusive];
    };
  }
  yield* boundSteps(schema, "imum", value);
  if (schema.multipleOf !== undefined && !isMultipleOf(value, Number(schema.multipleOf)))
    yield drop(schema, "multipleOf");
}

export function* stringSteps(schema: Schema, text: string): Generator<Step> {
  const { pattern, format } = schema;
  yield* boundSteps(schema, "Length", codePointCount(text));
  if (pattern !== undefined && !matches(pattern, text)) yield drop(schema, "pattern");
  if (format !== undefined && knownFormats.has(format) && !formatTest(format)(text)) yield drop(schema, "format");
}
