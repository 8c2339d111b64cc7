import type { Json } from "@eventwright/model/json";
import type { Schema, SchemaGraph } from "@eventwright/model/schema";
import { judgeValues } from "@eventwright/validators/compile";
import { childrenOf, partsOf, schemasOf } from "../logic/parts.ts";
import type { Translator } from "../logic/translator.ts";
import { isQuickToMatch } from "../patterns/backtracking.ts";

export const notConfirmed =
  "the validators do not confirm the payload that should show it, as happens with integers beyond 2^53";

/** Runs the real validators: for each payload, whether the writer accepts it and the reader rejects it. */
export function confirmBreaks(payloads: Json[], writer: SchemaGraph, reader: SchemaGraph): boolean[] {
  const isRead = judgeValues(reader, payloads);
  return judgeValues(writer, payloads).map((isWritten, index) => isWritten && !isRead[index]);
}

/** A pattern on which a validator could hang, given this value. */
export function slowPattern(schemas: Schema[], value: Json, translator: Translator): string | undefined {
  if (schemas.length === 0 || (typeof value !== "string" && (typeof value !== "object" || value === null)))
    return undefined;
  const parts = partsOf(schemas, translator);
  if (typeof value === "string") {
    return parts.find(({ schema: { pattern } }) => pattern !== undefined && !isQuickToMatch(pattern, value))?.schema
      .pattern;
  }
  const pick = (field: "propertyNames" | "contains"): Schema[] => parts.flatMap(({ schema }) => schema[field] ?? []);
  const sources = parts.flatMap(({ schema }) => [...(schema.patternProperties?.keys() ?? [])]);
  for (const [step, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const children = schemasOf(childrenOf(parts, step, translator.terms));
    const slow =
      typeof step === "number"
        ? slowPattern([...children, ...pick("contains")], member, translator)
        : (sources.find((source) => !isQuickToMatch(source, step)) ??
          slowPattern(pick("propertyNames"), step, translator) ??
          slowPattern(children, member, translator));
    if (slow !== undefined) return slow;
  }
  return undefined;
}
