import { findValue } from "@eventwright/compat/find-value";
import { stringifyJson } from "@eventwright/model/json";
import { toJsonSchema } from "@eventwright/model/json-schema";
import type { Schema } from "@eventwright/model/schema";
import { subschemas } from "@eventwright/model/subschemas";
import type { LintRule } from "../rule.ts";

/** The two ways to say "nothing" on purpose. */
const deliberate = new Set(["false", '{"not":{}}']);

export const unsatisfiable: LintRule = {
  id: "unsatisfiable",
  severity: "error",
  *find({ schemas }) {
    // Most schemas are the same few leaves, which are judged once.
    const verdicts = new Map<string, boolean>();
    const isFaulty = (schema: Schema): boolean => {
      const text = stringifyJson(toJsonSchema(schema, { refTo: ({ key }) => key, annotations: false }));
      if (!verdicts.has(text)) verdicts.set(text, !deliberate.has(text) && findValue([schema]).status === "none");
      return verdicts.get(text) as boolean;
    };
    const passesOn = ({ ref }: Schema): boolean => ref !== undefined && findValue([ref.schema]).status === "none";
    const isCause = (schema: Schema): boolean => isFaulty(schema) && !passesOn(schema);

    for (const schema of schemas) {
      if (!isCause(schema) || subschemas(schema).some(isCause)) continue;
      yield {
        origin: schema.origin,
        message: "No value satisfies this schema: its constraints contradict each other.",
        fix: adviceFor(schema),
      };
    }
  },
};

function adviceFor({ additionalProperties, allOf, anyOf, oneOf, ref }: Schema): string {
  return additionalProperties?.never && (allOf ?? anyOf ?? oneOf ?? ref)
    ? '"additionalProperties": false forbids all but the "properties" right beside it. Remove it, or use "unevaluatedProperties".'
    : "Look for crossed bounds, an enum of another type, or a required property that cannot be there. To forbid a value, write false.";
}
