import { appendPointer, pointerSegments } from "@eventwright/model/pointer";
import type { ErrorObject } from "@eventwright/validators/compile";
import type { Fields } from "../messages/message.ts";
import type { Place } from "./place.ts";
import { isFieldName } from "./undeclared.ts";

/** A validator's error, in words that come from the schema alone. */
export interface Failure {
  pointer: string;
  rule: string;
  message: string;
  /** The payload's own pointer and value, which only `--show-values` may print. */
  exactPointer: string;
  value: unknown;
}

/** Ajv's messages for these have indexes in them, and would split one fault into many groups. */
const generalMessages: Partial<Record<string, string>> = {
  uniqueItems: "must NOT have duplicate items",
  unevaluatedItems: "must NOT have unevaluated items",
  additionalProperties: "is not declared, and the object is closed",
  unevaluatedProperties: "is not declared, and the object is closed",
  propertyNames: "is not an allowed property name",
  required: "is required",
};

export function describeFailures(root: Place, payload: unknown, errors: ErrorObject[]): Failure[] {
  return withoutUnionNoise(errors).map((error) => describe(root, payload, error));
}

function describe(root: Place, payload: unknown, { instancePath, keyword, params, message }: ErrorObject): Failure {
  let place = root;
  let value = payload;
  for (const segment of pointerSegments(instancePath)) {
    place = (Array.isArray(value) ? undefined : place.fields.get(segment)) ?? place.member;
    value = (value as Fields)[segment];
  }
  const failure = { pointer: place.pointer, rule: keyword, message: generalMessages[keyword] ?? message };
  const key = params.missingProperty ?? params.additionalProperty ?? params.unevaluatedProperty ?? params.propertyName;
  if (typeof key !== "string") return { ...failure, exactPointer: instancePath, value };

  const isMissing = params.missingProperty !== undefined;
  const isNamed = isMissing || place.declares(key) || (!place.takesAsData(key) && isFieldName(key));
  return {
    ...failure,
    pointer: appendPointer(place.pointer, isNamed ? key : "*"),
    exactPointer: appendPointer(instancePath, key),
    value: isMissing ? undefined : (value as Fields)[key],
  };
}

/**
 * A union fails in every branch, and most branches are for another type of value: a bad address in "address or null"
 * is not usefully "must be null". Such errors are dropped, or joined into one if the value has none of the types.
 */
function withoutUnionNoise(errors: ErrorObject[]): ErrorObject[] {
  const kept: ErrorObject[] = [];
  for (const error of errors) {
    const { keyword, instancePath, params } = error;
    const wrongTypes: ErrorObject[] = [];
    const isUnion = keyword === "anyOf" || (keyword === "oneOf" && !params.passingSchemas);
    // The validator lists those branches last.
    while (isUnion && kept.at(-1)?.keyword === "type" && kept.at(-1)?.instancePath === instancePath) {
      wrongTypes.unshift(kept.pop() as ErrorObject);
    }
    const previous = kept.at(-1)?.instancePath;
    if (wrongTypes.length === 0) {
      kept.push(error);
    } else if (previous !== instancePath && !previous?.startsWith(`${instancePath}/`)) {
      const type = [...new Set(wrongTypes.flatMap((wrong) => wrong.params.type))];
      kept.push({ ...error, keyword: "type", params: { type }, message: `must be ${type}` });
    }
  }
  return kept;
}
