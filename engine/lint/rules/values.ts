import { eventLabel } from "@eventwright/model/catalogue";
import { type Json, roundBigInts } from "@eventwright/model/json";
import { appendPointer } from "@eventwright/model/pointer";
import type { SchemaGraph } from "@eventwright/model/schema";
import { compileValidator } from "@eventwright/validators/compile";
import { graphOf } from "../graph-of.ts";
import type { LintRule } from "../rule.ts";

/** Where and why a schema rejects a value, if it does. */
function rejection(graph: SchemaGraph, value: Json): { pointer: string; reason: string } | undefined {
  const validate = compileValidator(graph);
  // Of a union, the last error speaks of the value, and the others of single variants.
  const error = validate(roundBigInts(value)) ? undefined : validate.errors?.at(-1);
  if (!error) return undefined;
  const extra = error.params.additionalProperty ?? error.params.unevaluatedProperty;
  const pointer = extra === undefined ? error.instancePath : appendPointer(error.instancePath, String(extra));
  return { pointer, reason: `${pointer || "it"} ${extra === undefined ? error.message : "is not declared"}` };
}

export const invalidExample: LintRule = {
  id: "invalid-example",
  severity: "error",
  *find({ examples }) {
    for (const { event, file, payload } of examples) {
      const rejected = rejection(event.graph, payload);
      if (!rejected) continue;
      yield {
        origin: { file, pointer: rejected.pointer },
        message: `This is no valid ${eventLabel(event)}: ${rejected.reason}.`,
        fix: `Mend the example, or ${event.schemaFile}.`,
      };
    }
  },
};

export const invalidDefault: LintRule = {
  id: "invalid-default",
  severity: "warning",
  *find({ schemas }) {
    for (const schema of schemas) {
      const values = (schema.examples ?? []).map((value, index): [string, Json] => [`examples/${index}`, value]);
      if (schema.default !== undefined) values.push(["default", schema.default]);
      const graph = values.length > 0 ? graphOf(schema) : undefined;
      for (const [place, value] of values) {
        const rejected = graph && rejection(graph, value);
        if (!rejected) continue;
        yield {
          origin: { ...schema.origin, pointer: `${schema.origin.pointer}/${place}` },
          message: `Its own schema rejects this ${place === "default" ? "default" : "example"}: ${rejected.reason}.`,
          fix: "Change the value, or remove it.",
        };
      }
    }
  },
};
