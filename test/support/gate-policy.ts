import { compareValues } from "@eventwright/compat/compare-values";

const $schema = "https://json-schema.org/draft/2020-12/schema";
export const string = { type: "string" };
export const object = (properties, required = [], rest = {}) => ({ type: "object", properties, required, ...rest });
export const closed = { additionalProperties: false };
export const tagged = (kind, properties = {}, required = []) =>
  object({ kind: { const: kind }, ...properties }, ["kind", ...required]);
// biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema
export const when = (condition, consequent) => ({ if: condition, then: consequent });

export function compare(old, next, mode = "backward") {
  return compareValues({ $schema, ...old }, { $schema, ...next }, { mode }).findings;
}

export function findings(old, next, mode = "backward") {
  return compare(old, next, mode).map(({ severity, rule, pointer }) => `${severity} ${rule} ${pointer}`);
}
