import type { Definition, Schema, SchemaGraph } from "@eventwright/model/schema";
import { subschemas, walkSchema } from "@eventwright/model/subschemas";
import { conditionsToUnions } from "./conditions.ts";

const hasConditionCache = new WeakMap<Definition, boolean>();
const copies = new WeakMap<Definition, Definition>();

/**
 * A graph for typing only, in which conditions are unions wherever TypeScript can follow them. It shares no schema
 * with the original, because shapes are cached by schema, and other generators must not see these.
 */
export function withConditionsAsUnions(graph: SchemaGraph): SchemaGraph {
  if (![...graph.names.keys()].some(hasCondition)) return graph;
  const unfinished = [...graph.names.keys()].filter((definition) => !copies.has(definition));
  for (const definition of unfinished) copies.set(definition, { ...definition });
  for (const definition of unfinished) copyOf(definition).schema = rewrite(definition.schema);
  const names = new Map([...graph.names].map(([definition, name]) => [copyOf(definition), name]));
  return { ...graph, root: copyOf(graph.root), names };
}

function hasCondition(definition: Definition): boolean {
  let found = hasConditionCache.get(definition);
  if (found === undefined) {
    found = false;
    walkSchema(definition.schema, ({ condition, dependentSchemas }) => {
      if (condition || dependentSchemas) found = true;
    });
    hasConditionCache.set(definition, found);
  }
  return found;
}

function copyOf(definition: Definition): Definition {
  return copies.get(definition) as Definition;
}

function rewrite(original: Schema): Schema {
  const schema = withTestedProperties(conditionsToUnions(original));
  const inner = new Set<unknown>(subschemas(schema));
  const copy = (value: unknown): unknown => {
    if (inner.has(value)) return rewrite(value as Schema);
    if (value instanceof Map) return new Map([...value].map(([key, member]) => [key, copy(member)]));
    return Array.isArray(value) ? value.map(copy) : value;
  };
  const keywords = Object.fromEntries(Object.entries(schema).map(([keyword, value]) => [keyword, copy(value)]));
  return { ...keywords, origin: schema.origin, ref: schema.ref && copyOf(schema.ref) };
}

/** An `if` that holds declares its properties as its `then` does, which matters beside `unevaluatedProperties`. */
function withTestedProperties(schema: Schema): Schema {
  const { origin, condition, consequent } = schema;
  return condition
    ? { ...schema, consequent: { origin, allOf: consequent ? [consequent, condition] : [condition] } }
    : schema;
}
