import type { Definition, Schema } from "./schema.ts";

/** The schemas written inside this one that judge the same value. `ref` is not among them. */
export function inPlaceSubschemas(schema: Schema): Schema[] {
  const found: Schema[] = [];
  for (const list of [schema.allOf, schema.anyOf, schema.oneOf, schema.dependentSchemas?.values()]) {
    if (list) for (const member of list) found.push(member);
  }
  for (const member of [schema.not, schema.condition, schema.consequent, schema.alternative]) {
    if (member) found.push(member);
  }
  return found;
}

/** Every schema written directly inside this one. `ref` is not among them. */
export function subschemas(schema: Schema): Schema[] {
  const found = inPlaceSubschemas(schema);
  for (const list of [schema.properties?.values(), schema.patternProperties?.values(), schema.prefixItems]) {
    if (list) for (const member of list) found.push(member);
  }
  for (const member of [
    schema.additionalProperties,
    schema.propertyNames,
    schema.unevaluatedProperties,
    schema.items,
    schema.contains,
    schema.unevaluatedItems,
  ]) {
    if (member) found.push(member);
  }
  return found;
}

/** Visits a schema and all that is written inside it, without following references. */
export function walkSchema(schema: Schema, visit: (schema: Schema) => void): void {
  visit(schema);
  for (const member of subschemas(schema)) walkSchema(member, visit);
}

const referenceCache = new WeakMap<Definition, Definition[]>();

/** The definitions that this one refers to directly. */
export function referencesOf(definition: Definition): Definition[] {
  let references = referenceCache.get(definition);
  if (!references) {
    const found = new Set<Definition>();
    walkSchema(definition.schema, ({ ref }) => ref && found.add(ref));
    references = [...found];
    referenceCache.set(definition, references);
  }
  return references;
}

/** The given definitions and all that they reach. */
export function reachableFrom(roots: Iterable<Definition>): Set<Definition> {
  const reached = new Set(roots);
  for (const definition of reached) for (const next of referencesOf(definition)) reached.add(next);
  return reached;
}
