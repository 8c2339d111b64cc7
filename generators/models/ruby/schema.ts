import { type Draft07Context, toDraft07 } from "@eventwright/kit/draft-07/write";
import type { JsonObject } from "@eventwright/model/json";
import type { Schema, SchemaGraph } from "@eventwright/model/schema";
import { shippedGraph } from "../shipped-graph.ts";

/** The schema in draft-07, the newest that json_schemer reads before its version 2, and what that draft leaves out. */
export function rubySchema(original: SchemaGraph): { schema: JsonObject; losses: string[] } {
  const { root, names } = shippedGraph(original, adjust);
  const losses = new Set<string>();
  const context: Draft07Context = {
    refTo: (definition) =>
      definition === root ? "#" : `#/definitions/${encodeURIComponent(names.get(definition) as string)}`,
    onLoss: (_, message) => losses.add(message),
  };
  const body = toDraft07(root.schema, context);
  const definitions = [...names].slice(1).map(([{ schema }, name]) => [name, toDraft07(schema, context)]);
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    ...(body.$ref ? { allOf: [body] } : body),
    ...(definitions.length > 0 && { definitions: Object.fromEntries(definitions) }),
  };
  return { schema, losses: [...losses] };
}

function adjust(schema: Schema): void {
  // json_schemer asserts contentEncoding and contentMediaType, and fails on most of their values.
  delete schema.annotations;
  delete schema.default;
  delete schema.examples;
  // It divides floats, where 19.99 is no multiple of 0.01. runtime/event.rb has the exact keyword.
  if (schema.multipleOf !== undefined) schema.annotations = { "x-multiple-of": schema.multipleOf };
  delete schema.multipleOf;
  // It takes `if: false` for no condition at all.
  if (schema.condition?.never) schema.condition = { origin: schema.origin, not: { origin: schema.origin } };
}
