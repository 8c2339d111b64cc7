import { canonicalJson } from "@eventwright/model/json";
import { toJsonSchema } from "@eventwright/model/json-schema";
import type { Definition, Schema, SchemaGraph } from "@eventwright/model/schema";
import { subschemas } from "@eventwright/model/subschemas";

/** A copy that can be changed: events share their definitions, and validators are cached by them. */
export function copyGraph(graph: SchemaGraph): SchemaGraph {
  const copies = new Map([...graph.names.keys()].map((definition) => [definition, { ...definition }]));
  const copyOf = (definition: Definition): Definition => copies.get(definition) as Definition;

  function copySchema(schema: Schema): Schema {
    const inner = new Set<unknown>(subschemas(schema));
    const copyValue = (value: unknown): unknown => {
      if (inner.has(value)) return copySchema(value as Schema);
      if (value instanceof Map) return new Map([...value].map(([key, member]) => [key, copyValue(member)]));
      return Array.isArray(value) ? value.map(copyValue) : value;
    };
    const copy = Object.fromEntries(Object.entries(schema).map(([field, value]) => [field, copyValue(value)]));
    return { ...copy, origin: schema.origin, ...(schema.ref && { ref: copyOf(schema.ref) }) };
  }

  for (const copy of copies.values()) copy.schema = copySchema(copy.schema);
  const names = new Map([...graph.names].map(([definition, name]) => [copyOf(definition), name]));
  return { root: copyOf(graph.root), names, hash: graph.hash };
}

/** The same for schemas that assert the same things in the same way, whatever their definitions are called. */
export function fingerprint(root: Schema): string {
  const byKey = new Map<string, Schema>();
  const refTo = ({ key, schema }: Definition): string => {
    byKey.set(key, schema);
    return key;
  };
  // Definitions are numbered as the sorted text meets them, so that the order of properties does not matter.
  const reached = [root];
  const numbered = (_: string, key: string): string => {
    const schema = byKey.get(JSON.parse(key));
    if (schema && !reached.includes(schema)) reached.push(schema);
    return `"$ref":${schema ? reached.indexOf(schema) : key}`;
  };
  let text = "";
  for (const schema of reached) {
    const json = canonicalJson(toJsonSchema(schema, { refTo, annotations: false }));
    text += json.replace(/"\$ref":("(?:[^"\\]|\\.)*")/g, numbered);
  }
  return text;
}
