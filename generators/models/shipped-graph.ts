import { knownFormats } from "@eventwright/model/formats/formats";
import type { Schema, SchemaGraph } from "@eventwright/model/schema";
import { walkSchema } from "@eventwright/model/subschemas";
import { portablePattern } from "./portable-pattern.ts";

/** A copy of a graph that other validators read as ours do: they assert more formats, and read patterns otherwise. */
export function shippedGraph(graph: SchemaGraph, adjust?: (schema: Schema) => void): SchemaGraph {
  const copy = structuredClone(graph);
  const schemas = new Set<Schema>();
  for (const { schema } of copy.names.keys()) walkSchema(schema, (member) => schemas.add(member));
  for (const schema of schemas) {
    const { origin, pattern, patternProperties, format } = schema;
    if (format !== undefined && !knownFormats.has(format)) delete schema.format;
    if (pattern !== undefined) schema.pattern = portablePattern(pattern, origin);
    if (patternProperties) schema.patternProperties = withPortableKeys(patternProperties);
    adjust?.(schema);
  }
  return copy;
}

function withPortableKeys(members: Map<string, Schema>): Map<string, Schema> {
  const result = new Map<string, Schema>();
  for (const [source, member] of members) {
    let pattern = portablePattern(source, member.origin);
    // Two spellings, such as \d and [0-9], may have become one.
    while (result.has(pattern)) pattern = `(?:${pattern})`;
    result.set(pattern, member);
  }
  return result;
}
