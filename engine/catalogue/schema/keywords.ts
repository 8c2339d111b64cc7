import { isJsonObject, type Json } from "@eventwright/model/json";
import { type Dialect, dialects } from "@eventwright/model/schema";

/** What a keyword's value must be. */
export type ValueKind =
  | "any"
  | "boolean"
  | "string"
  | "number"
  | "positive"
  | "count"
  | "list"
  | "names"
  | "identifier"
  | "types"
  | "pattern"
  | "namesByName"
  | "schema"
  | "schemas"
  | "schemaOrSchemas"
  | "schemasByName"
  | "schemasOrNamesByName";

type Row = [keywords: string, kind: ValueKind, first?: Dialect, last?: Dialect];

const rows: Row[] = [
  ["$schema $ref title description format x-unit", "string"],
  ["id", "string", "draft-04", "draft-04"],
  ["$id", "string", "draft-06"],
  ["$anchor", "string", "2019-09"],
  ["$recursiveRef", "string", "2019-09", "2019-09"],
  ["$recursiveAnchor", "boolean", "2019-09", "2019-09"],
  ["$dynamicRef $dynamicAnchor", "string", "2020-12"],
  ["$vocabulary contentSchema", "any", "2019-09"],
  ["definitions $defs properties patternProperties", "schemasByName"],
  ["default", "any"],
  ["examples", "list", "draft-06"],
  ["$comment contentMediaType contentEncoding", "string", "draft-07"],
  ["readOnly writeOnly", "boolean", "draft-07"],
  ["deprecated", "boolean", "2019-09"],
  ["x-name", "identifier"],
  ["required x-extensible-enum", "names"],
  ["type", "types"],
  ["enum", "list"],
  ["const", "any", "draft-06"],
  ["minimum maximum", "number"],
  ["exclusiveMinimum exclusiveMaximum", "boolean", "draft-04", "draft-04"],
  ["exclusiveMinimum exclusiveMaximum", "number", "draft-06"],
  ["multipleOf", "positive"],
  ["minLength maxLength minItems maxItems minProperties maxProperties", "count"],
  ["minContains maxContains", "count", "2019-09"],
  ["pattern", "pattern"],
  ["uniqueItems", "boolean"],
  ["items", "schemaOrSchemas", "draft-04", "2019-09"],
  ["additionalItems", "schema", "draft-04", "2019-09"],
  ["items", "schema", "2020-12"],
  ["prefixItems", "schemas", "2020-12"],
  ["contains propertyNames", "schema", "draft-06"],
  ["additionalProperties not", "schema"],
  // Later drafts split this keyword, but their meta-schemas keep it and validators still apply it.
  ["dependencies", "schemasOrNamesByName"],
  ["dependentRequired", "namesByName", "2019-09"],
  ["dependentSchemas", "schemasByName", "2019-09"],
  ["unevaluatedItems unevaluatedProperties", "schema", "2019-09"],
  ["allOf anyOf oneOf", "schemas"],
  ["if then else", "schema", "draft-07"],
];

const tables = new Map(dialects.map((dialect) => [dialect, new Map<string, ValueKind>()]));
for (const [keywords, kind, first = "draft-04", last = "2020-12"] of rows) {
  for (const dialect of dialects.slice(dialects.indexOf(first), dialects.indexOf(last) + 1)) {
    for (const keyword of keywords.split(" ")) tables.get(dialect)?.set(keyword, kind);
  }
}

/** The keywords that a dialect knows. Any other is an annotation. */
export function keywordsOf(dialect: Dialect): ReadonlyMap<string, ValueKind> {
  return tables.get(dialect) as Map<string, ValueKind>;
}

/** Calls back with each subschema in a keyword's value, and its key or index if it has one. */
export function forEachSubschema(
  kind: ValueKind | undefined,
  value: Json,
  visit: (subschema: Json, segment?: string | number) => void,
): void {
  if (kind === "schemasByName" || kind === "schemasOrNamesByName") {
    if (!isJsonObject(value)) return;
    for (const [name, member] of Object.entries(value)) if (!Array.isArray(member)) visit(member, name);
  } else if (kind === "schemas" || kind === "schemaOrSchemas" || kind === "schema") {
    if (Array.isArray(value)) value.forEach(visit);
    else visit(value);
  }
}
