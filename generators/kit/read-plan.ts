import { type Json, type JsonObject, roundBigInts, setKey } from "@eventwright/model/json";
import type { Definition, Origin, Schema, SchemaGraph } from "@eventwright/model/schema";
import { referencesOf, subschemas, walkSchema } from "@eventwright/model/subschemas";

const isClosed = ({ additionalProperties, unevaluatedProperties }: Schema): boolean =>
  additionalProperties?.never === true || unevaluatedProperties?.never === true;

/** The assertions that tell variants apart. Both languages' `read` know exactly these. */
const clues = [
  "type",
  "required",
  "minimum",
  "maximum",
  "exclusiveMinimum",
  "exclusiveMaximum",
  "minLength",
  "maxLength",
] as const satisfies (keyof Schema)[];

/**
 * What `read` needs to drop the undeclared properties of closed objects: a list of rules, the root's first, in
 * which `ref` is an index. It is the schema less all that neither leads to a closed object nor helps to choose a
 * variant. Undefined if no object is closed, so that `read` is `parse`.
 */
export function readPlan(
  graph: SchemaGraph,
  writePattern: (pattern: string, origin: Origin) => string,
): Json[] | undefined {
  const closing = definitionsThatClose(graph);
  if (!closing.has(graph.root)) return undefined;
  const leadsToClosed = (schema: Schema): boolean =>
    isClosed(schema) || (schema.ref !== undefined && closing.has(schema.ref)) || subschemas(schema).some(leadsToClosed);

  const queue: [Definition, isWhole: boolean][] = [];
  const indexes = new Map<string, number>();
  const indexOf = (definition: Definition, isWhole: boolean): number => {
    const key = `${isWhole} ${definition.key}`;
    if (!indexes.has(key)) indexes.set(key, queue.push([definition, isWhole]) - 1);
    return indexes.get(key) as number;
  };

  /** A whole rule has every clue, because a choice, or what counts as evaluated, depends on it. */
  const write = (schema: Schema, needsAll: boolean): JsonObject => {
    if (schema.never) return { type: [] };
    if (!needsAll && !leadsToClosed(schema)) return {};
    const isWhole = needsAll || schema.unevaluatedProperties !== undefined;
    const part = (member: Schema): JsonObject => write(member, isWhole);
    const whole = (member: Schema): JsonObject => write(member, true);
    const rest = (member?: Schema): Json | undefined => member && (member.never ? { drop: true } : part(member));
    const matters = (members: (Schema | undefined)[]): boolean =>
      isWhole || members.some((member) => member && leadsToClosed(member));
    const unions = [schema.anyOf, schema.oneOf].flatMap((variants) =>
      variants && matters(variants) ? [variants.map(whole)] : [],
    );
    const { condition, consequent, alternative } = schema;

    const rule: Record<string, Json | undefined> = {
      ref: schema.ref && (isWhole || closing.has(schema.ref)) ? indexOf(schema.ref, isWhole) : undefined,
      properties: schema.properties && byName(schema.properties, part),
      patterns:
        schema.patternProperties &&
        [...schema.patternProperties].map(([pattern, member]) => ({
          pattern: writePattern(pattern, member.origin),
          rule: part(member),
        })),
      additional: rest(schema.additionalProperties),
      unevaluated: rest(schema.unevaluatedProperties),
      dependent: schema.dependentSchemas && byName(schema.dependentSchemas, part),
      prefixItems: schema.prefixItems?.map(part),
      items: schema.items && part(schema.items),
      allOf: schema.allOf?.map(part),
      unions: unions.length > 0 ? unions : undefined,
      branch:
        condition && matters([consequent, alternative])
          ? [whole(condition), consequent ? part(consequent) : {}, alternative ? part(alternative) : {}]
          : undefined,
    };
    if (isWhole) {
      for (const clue of clues) rule[clue] = schema[clue];
      const values = schema.const === undefined ? schema.enum : [schema.const];
      rule.enum = values?.every((value) => typeof value !== "object" || value === null) ? values : undefined;
      rule.pattern = schema.pattern === undefined ? undefined : writePattern(schema.pattern, schema.origin);
      rule.not = schema.not && whole(schema.not);
    }
    return Object.fromEntries(Object.entries(rule).filter(([, value]) => value !== undefined)) as JsonObject;
  };

  indexOf(graph.root, false);
  const rules: Json[] = [];
  for (const [{ schema }, isWhole] of queue) rules.push(roundBigInts(write(schema, isWhole)));
  return rules;
}

function byName(schemas: Map<string, Schema>, write: (schema: Schema) => Json): JsonObject {
  const result: JsonObject = {};
  for (const [name, schema] of schemas) setKey(result, name, write(schema));
  return result;
}

/** The definitions that have a closed object, or refer to one that does. */
function definitionsThatClose({ names }: SchemaGraph): Set<Definition> {
  const closing = new Set<Definition>();
  const referrers = new Map<Definition, Definition[]>([...names.keys()].map((definition) => [definition, []]));
  for (const definition of names.keys()) {
    walkSchema(definition.schema, (schema) => isClosed(schema) && closing.add(definition));
    for (const target of referencesOf(definition)) referrers.get(target)?.push(definition);
  }
  for (const definition of closing) for (const referrer of referrers.get(definition) ?? []) closing.add(referrer);
  return closing;
}
