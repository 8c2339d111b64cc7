import { getKey, isJsonObject, type Json, type JsonObject } from "@eventwright/model/json";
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
