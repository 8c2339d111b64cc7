import { type JsonObject, setKey, stringifyJson } from "@eventwright/model/json";
import { toJsonSchema } from "@eventwright/model/json-schema";
import type { Definition, SchemaGraph } from "@eventwright/model/schema";
import { walkSchema } from "@eventwright/model/subschemas";
import { goPattern } from "./go-pattern.ts";

/**
 * The text for Go's `schema.New`: each definition as draft 2020-12, and each pattern with its translation.
 * Throws `UnsupportedSchema` for a pattern that Go cannot match as JavaScript does.
 */
export function goSchemaText(graph: SchemaGraph): string {
  const refTo = (definition: Definition): string =>
    definition === graph.root ? "#" : (graph.names.get(definition) as string);
  const definitions: JsonObject = {};
  const patterns: JsonObject = {};
  for (const definition of graph.names.keys()) {
    setKey(definitions, refTo(definition), toJsonSchema(definition.schema, { refTo, annotations: false }));
    walkSchema(definition.schema, ({ origin, pattern, patternProperties }) => {
      for (const source of [pattern, ...(patternProperties?.keys() ?? [])]) {
        if (source !== undefined) setKey(patterns, source, goPattern(source, origin));
      }
    });
  }
  return stringifyJson(Object.keys(patterns).length > 0 ? { definitions, patterns } : { definitions });
}
