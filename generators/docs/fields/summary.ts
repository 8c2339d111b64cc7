import type { Shape, Type } from "@eventwright/kit/shapes/shape";
import { resolve } from "@eventwright/kit/shapes/walk";
import { stringifyJson } from "@eventwright/model/json";
import type { Schema } from "@eventwright/model/schema";
import { applyingSchemas } from "./applying-schemas.ts";
import { layersOf, type Member } from "./members.ts";

/** What is said of a value on its own row, without its members. It mentions no generated name. */
export interface Summary {
  /** `array of string, or null` */
  label: string;
  facts: Fact[];
  /** Whether it refuses undeclared properties. */
  isClosed: boolean;
  /** As JSON. */
  values: string[];
  /** Whether `values` are today's values, and others may come. */
  isExtensible: boolean;
  description?: string;
  deprecated: boolean;
}

export interface Fact {
  name: string;
  value?: string;
}

const valueFacts: [keyword: keyof Schema, name: string][] = [
  ["format", "format"],
  ["unit", "unit"],
  ["minimum", "min"],
  ["exclusiveMinimum", "above"],
  ["maximum", "max"],
  ["exclusiveMaximum", "below"],
  ["multipleOf", "multiple of"],
  ["minLength", "min length"],
  ["maxLength", "max length"],
  ["pattern", "pattern"],
  ["minItems", "min items"],
  ["maxItems", "max items"],
  ["minProperties", "min properties"],
  ["maxProperties", "max properties"],
];

/** Keywords that no row can put in a few words. The reader is sent to the schema for them. */
const furtherRules: [keyword: keyof Schema, written: string][] = [
  ["condition", "if"],
  ["not", "not"],
  ["contains", "contains"],
  ["propertyNames", "propertyNames"],
  ["patternProperties", "patternProperties"],
  ["dependentRequired", "dependentRequired"],
  ["dependentSchemas", "dependentSchemas"],
];

export function summarise({ type, declarations = [], ...member }: Member): Summary {
  const layers = layersOf(type);
  const { shape } = resolve(layers.at(-1) as Type).type;
  const knownValues = shape.kind === "string" ? shape.knownValues : undefined;
  const values = shape.kind === "enum" ? shape.values : (knownValues ?? []);
  const described = layers.flatMap((layer) => [layer, resolve(layer).type]).find((one) => one.description);
  return {
    label: layers.map(layerLabel).reduceRight((inner, outer) => outer.replace(/^\w+/, `$& of ${bracket(inner)}`)),
    facts: layers.flatMap((layer, depth) =>
      depth === 0
        ? factsOf(layer, declarations)
        : factsOf(layer, []).map((fact) => ({ ...fact, name: `each: ${fact.name}` })),
    ),
    values: values.map((value) => stringifyJson(value)),
    isClosed: shape.kind === "object" && shape.rest === undefined,
    isExtensible: knownValues !== undefined,
    description: member.description ?? described?.description,
    deprecated: Boolean(member.deprecated ?? type.deprecated ?? resolve(type).type.deprecated),
  };
}

function bracket(label: string): string {
  return label.includes(" | ") ? `(${label})` : label;
}

function layerLabel(layer: Type): string {
  const { type, nullable } = resolve(layer);
  return `${shapeLabel(type.shape)}${nullable ? " | null" : ""}`;
}

function shapeLabel(shape: Shape): string {
  if (shape.kind === "enum") return shape.type;
  if (shape.kind === "never") return "not allowed";
  if (shape.kind !== "union") return shape.kind;
  const jsonTypes = [...new Set(shape.variants.flatMap((variant) => variant.jsonTypes))];
  return jsonTypes.length > 1 ? jsonTypes.join(" | ") : "union";
}

function factsOf(type: Type, declarations: Schema[]): Fact[] {
  const facts = new Map<string, Fact>();
  const add = (name: string, value?: string): unknown => facts.set(`${name} ${value}`, { name, value });
  const { type: target } = resolve(type);
  const sources = [type, target, ...declarations.map((schema) => ({ schema, place: type.place }))];
  for (const schema of new Set(sources.flatMap(applyingSchemas))) {
    for (const [keyword, name] of valueFacts) if (schema[keyword] !== undefined) add(name, String(schema[keyword]));
    if (schema.uniqueItems) add("unique items");
    if (schema.default !== undefined) add("default", stringifyJson(schema.default));
    for (const [keyword, written] of furtherRules) if (schema[keyword]) add("see the schema for", written);
  }

  return [...facts.values()];
}
