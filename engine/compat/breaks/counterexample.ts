import { getKey, isJsonObject, type Json, type JsonObject, roundBigInts } from "@eventwright/model/json";
import type { Schema, SchemaGraph } from "@eventwright/model/schema";
import { compileValidator } from "@eventwright/validators/compile";
import { childrenOf, partsOf, schemasOf } from "../logic/parts.ts";
import type { Translator } from "../logic/translator.ts";
import { isQuickToMatch } from "../patterns/backtracking.ts";
import { tooSlowToMatch } from "../patterns/matching.ts";
import type { Path } from "../solver/outcome.ts";

/** Enough for the required fields of any real event. */
const borrowLimit = 300;

/** Swaps made-up values for those of an example, away from the fault, wherever the payload stays a counterexample. */
export function borrowValues(
  payload: Json,
  faultAt: Path,
  examples: Json[],
  stillBreaks: (payload: Json) => boolean,
): Json {
  const swapsFrom = (example: Json): [Path, Json][] => [...swaps(payload, example, [], faultAt)].slice(0, borrowLimit);
  const [most = []] = examples.map(swapsFrom).sort((a, b) => b.length - a.length);
  const apply = (start: Json, list: [Path, Json][]): Json => {
    if (list.length === 0) return start;
    const changed = list.reduce((value, [path, leaf]) => withValue(value, path, leaf), start);
    if (stillBreaks(changed)) return changed;
    const half = list.length >> 1;
    return half === 0 ? start : apply(apply(start, list.slice(0, half)), list.slice(half));
  };
  return apply(payload, most);
}

function* swaps(value: Json, example: Json | undefined, path: Path, faultAt: Path): Generator<[Path, Json]> {
  if (Array.isArray(value) && Array.isArray(example)) {
    for (const [index, item] of value.entries()) yield* swaps(item, example[index], [...path, index], faultAt);
  } else if (isJsonObject(value) && isJsonObject(example)) {
    for (const [name, member] of Object.entries(value))
      yield* swaps(member, getKey(example, name), [...path, name], faultAt);
  } else if (example !== undefined && typeof example !== "object") {
    const isTheFault = path.length <= faultAt.length && path.every((step, index) => step === faultAt[index]);
    if (!isTheFault) yield [path, example];
  }
}

function withValue(value: Json, [step, ...rest]: Path, leaf: Json): Json {
  if (step === undefined) return leaf;
  if (Array.isArray(value)) return value.with(step as number, withValue(value[step as number] as Json, rest, leaf));
  const object = value as JsonObject;
  return { ...object, [step]: withValue(object[step] as Json, rest, leaf) };
}

/** Runs the real validators. Returns why the payload cannot be shown, or nothing if they confirm it. */
export function objectionTo(
  payload: Json,
  writer: SchemaGraph,
  reader: SchemaGraph,
  translator: Translator,
): string | undefined {
  const slow = slowPattern([writer.root.schema, reader.root.schema], payload, translator);
  if (slow !== undefined) return tooSlowToMatch(slow);
  const parsed = roundBigInts(payload);
  if (compileValidator(writer)(parsed) && !compileValidator(reader)(parsed)) return undefined;
  return "the validators do not confirm the payload that should show it, as happens with integers beyond 2^53";
}

/** A pattern on which a validator could hang, given this value. */
function slowPattern(schemas: Schema[], value: Json, translator: Translator): string | undefined {
  if (schemas.length === 0 || (typeof value !== "string" && (typeof value !== "object" || value === null)))
    return undefined;
  const parts = partsOf(schemas, translator);
  if (typeof value === "string") {
    return parts.find(({ schema: { pattern } }) => pattern !== undefined && !isQuickToMatch(pattern, value))?.schema
      .pattern;
  }
  const pick = (field: "propertyNames" | "contains"): Schema[] => parts.flatMap(({ schema }) => schema[field] ?? []);
  const sources = parts.flatMap(({ schema }) => [...(schema.patternProperties?.keys() ?? [])]);
  for (const [step, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const children = schemasOf(childrenOf(parts, step, translator.terms));
    const slow =
      typeof step === "number"
        ? slowPattern([...children, ...pick("contains")], member, translator)
        : (sources.find((source) => !isQuickToMatch(source, step)) ??
          slowPattern(pick("propertyNames"), step, translator) ??
          slowPattern(children, member, translator));
    if (slow !== undefined) return slow;
  }
  return undefined;
}
