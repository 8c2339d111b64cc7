import type { Schema } from "@eventwright/model/schema";
import { matches } from "./steps.ts";

/** The keys or indexes of the value that the schema's own `unevaluatedProperties` or `unevaluatedItems` leaves alone. */
export function evaluatedMembers(
  root: Schema,
  value: object,
  accepts: (schema: Schema, value: unknown) => boolean,
): Set<string> {
  const applied = new Set([root]);
  for (const schema of applied) {
    const { ref, allOf = [], anyOf = [], oneOf = [], condition, dependentSchemas = [] } = schema;
    const conditional =
      condition && (accepts(condition, value) ? [condition, schema.consequent] : [schema.alternative]);
    const dependent = [...dependentSchemas].filter(([key]) => Object.hasOwn(value, key)).map(([, member]) => member);
    const passing = [...anyOf, ...oneOf].filter((branch) => accepts(branch, value));
    for (const member of [ref?.schema, ...allOf, ...passing, ...(conditional ?? []), ...dependent]) {
      if (member) applied.add(member);
    }
  }

  const evaluates = (schema: Schema, key: string, member: unknown): unknown => {
    const { prefixItems = [], contains, properties, patternProperties = [] } = schema;
    if (Array.isArray(value)) {
      const takesTheRest = schema.items ?? (schema !== root && schema.unevaluatedItems);
      return takesTheRest || Number(key) < prefixItems.length || (contains && accepts(contains, member));
    }
    const takesTheRest = schema.additionalProperties ?? (schema !== root && schema.unevaluatedProperties);
    return takesTheRest || properties?.has(key) || [...patternProperties].some(([pattern]) => matches(pattern, key));
  };
  const members = Object.entries(value).filter(([key, member]) =>
    [...applied].some((one) => evaluates(one, key, member)),
  );
  return new Set(members.map(([key]) => key));
}
