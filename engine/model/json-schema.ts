import { type Json, type JsonObject, setKey } from "./json.ts";
import type { Definition, Schema, SchemaGraph } from "./schema.ts";

export interface JsonSchemaOptions {
  /** The `$ref` to write for a definition. */
  refTo(definition: Definition): string;
  /** Whether to write titles, descriptions and the like. Default: true. */
  annotations?: boolean;
}

type Write = (value: never, write: (schema: Schema) => Json) => Json;

const plain: Write = (value: Json) => value;
const one: Write = (schema: Schema, write) => write(schema);
const list: Write = (schemas: Schema[], write) => schemas.map(write);
const byName: Write = (schemas: Map<string, Schema>, write) => {
  const result: JsonObject = {};
  for (const [name, schema] of schemas) setKey(result, name, write(schema));
  return result;
};

type Keywords = [field: keyof Schema, write: Write, keyword?: string][];

const leadingAnnotations: Keywords = [
  ["title", plain],
  ["description", plain],
  ["deprecated", plain],
  ["fixedName", plain, "x-name"],
  ["unit", plain, "x-unit"],
  ["extensibleEnum", plain, "x-extensible-enum"],
  ["default", plain],
  ["examples", plain],
];

const assertions: Keywords = [
  ["type", (types: string[]) => (types.length === 1 ? (types[0] as string) : types)],
  ["enum", plain],
  ["const", plain],
  ["format", plain],
  ["minimum", plain],
  ["exclusiveMinimum", plain],
  ["maximum", plain],
  ["exclusiveMaximum", plain],
  ["multipleOf", plain],
  ["minLength", plain],
  ["maxLength", plain],
  ["pattern", plain],
  ["prefixItems", list],
  ["items", one],
  ["contains", one],
  ["minContains", plain],
  ["maxContains", plain],
  ["minItems", plain],
  ["maxItems", plain],
  ["uniqueItems", plain],
  ["unevaluatedItems", one],
  ["required", plain],
  ["properties", byName],
  ["patternProperties", byName],
  ["additionalProperties", one],
  ["propertyNames", one],
  ["dependentRequired", (names: Map<string, string[]>) => Object.fromEntries(names)],
  ["dependentSchemas", byName],
  ["minProperties", plain],
  ["maxProperties", plain],
  ["unevaluatedProperties", one],
  ["allOf", list],
  ["anyOf", list],
  ["oneOf", list],
  ["not", one],
  ["condition", one, "if"],
  ["consequent", one, "then"],
  ["alternative", one, "else"],
];

const keywordTable = [...leadingAnnotations, ...assertions].map(([field, write, keyword = field], position) => ({
  field,
  write,
  keyword,
  position,
}));
const byField = new Map<string, (typeof keywordTable)[number]>(keywordTable.map((entry) => [entry.field, entry]));

/** Writes one schema as draft 2020-12. The result may hold `bigint`s, and shares arrays with the model. */
export function toJsonSchema(root: Schema, { refTo, annotations = true }: JsonSchemaOptions): JsonObject | false {
  const firstPosition = annotations ? 0 : leadingAnnotations.length;
  const write = (schema: Schema): JsonObject | false => {
    if (schema.never) return false;
    // A schema has few of the keywords, so going through its own is much quicker than going through the table.
    const present: typeof keywordTable = [];
    for (const field in schema) {
      const entry = byField.get(field);
      if (entry && entry.position >= firstPosition) present.push(entry);
    }
    if (present.length > 1) present.sort((a, b) => a.position - b.position);
    const result: JsonObject = schema.ref ? { $ref: refTo(schema.ref) } : {};
    for (const entry of present) {
      const value = schema[entry.field];
      if (value !== undefined) result[entry.keyword] = entry.write(value as never, write);
    }
    return annotations && schema.annotations ? Object.assign(result, schema.annotations) : result;
  };
  return write(root);
}

/** A graph as one standard, self-contained draft 2020-12 document: what the packages ship and the ledger keeps. */
export function toSelfContainedSchema(
  graph: SchemaGraph,
  { annotations = true }: { annotations?: boolean } = {},
): JsonObject {
  const refTo = (definition: Definition): string =>
    definition === graph.root ? "#" : `#/$defs/${encodeURIComponent(graph.names.get(definition) as string)}`;
  const write = (definition: Definition): JsonObject | false => toJsonSchema(definition.schema, { refTo, annotations });
  const $defs: JsonObject = {};
  for (const [definition, name] of graph.names) if (definition !== graph.root) setKey($defs, name, write(definition));
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    ...(write(graph.root) || { not: {} }),
    ...(graph.names.size > 1 && { $defs }),
  };
}
