import type { ExportedNames } from "@eventwright/kit/generator";
import type { Field, ObjectShape, Shape, Type } from "@eventwright/kit/shapes/shape";
import type { Config, EventVersion } from "@eventwright/model/catalogue";
import { canonicalJson } from "@eventwright/model/json";
import { typescriptEvent } from "@eventwright/model/layout";
import { declaresNull, type NamedTypes, namedTypes } from "./types/named-types.ts";

/** Arrays and maps are followed this far. What lies deeper is covered by its own name, where it has one. */
const maxDepth = 5;

/**
 * The entries describe what code can do with a type, not how it is spelt. Whatever may be added safely (an optional
 * property, an enum value, a variant) has an entry of its own, so that adding it changes no other.
 * Ledgers store these: a change in their form would make every next release look like a major one.
 */
export function exportedNames(event: EventVersion, config: Config): ExportedNames {
  const { type } = typescriptEvent(config, event.domain, event);
  const entries: ExportedNames = {
    eventType: JSON.stringify(event.type),
    eventVersion: String(event.version),
    parse: "function",
    read: "function",
    stringify: "function",
    validate: "function",
    ValidationError: "class",
    ValidationIssue: "interface",
  };
  const names = namedTypes(event.graph, type);
  const context = { entries, names };
  for (const [declared, name] of names) describeDeclaration(name, declared, context);
  return entries;
}

interface Context {
  entries: ExportedNames;
  names: NamedTypes;
}

function describeDeclaration(name: string, type: Type, context: Context): void {
  const inner = typesBehind(innerTypes(type.shape));
  const isNullable = declaresNull(type) || inner.some(({ nullable }) => nullable);
  describeValue(name, [type, ...inner], isNullable, context, [type]);

  // Of a union, code can read the properties that all its objects declare.
  const objects = [type, ...inner].flatMap(({ shape }) => (shape.kind === "object" ? [shape] : []));
  const fieldMaps = objects.map(({ fields }) => new Map(fields.map((field) => [field.key, field])));
  for (const key of fieldMaps[0]?.keys() ?? []) {
    if (!fieldMaps.every((fields) => fields.has(key))) continue;
    const types = objects.flatMap((object, index) => fieldTypes(fieldMaps[index]?.get(key) as Field, object));
    describeUse(/^[A-Za-z_$][\w$]*$/.test(key) ? `${name}.${key}` : `${name}[${JSON.stringify(key)}]`, types, context);
  }
}

function fieldTypes({ type, conditional }: Field, { rest }: ObjectShape): Type[] {
  return conditional && rest ? [type, rest] : [type];
}

function describeUse(path: string, types: Type[], context: Context, enclosing: Type[] = [], depth = 0): void {
  const all = typesBehind(types);
  const isNullable = all.some(({ nullable }) => nullable);
  describeValue(path, all, isNullable, context, enclosing, depth);
}

function describeValue(
  path: string,
  types: Type[],
  isNullable: boolean,
  context: Context,
  enclosing: Type[],
  depth = 0,
): void {
  const { entries, names } = context;
  const shapes = types.map(({ shape }) => shape);
  const kinds = new Set([...shapes.flatMap(kindOf), ...(isNullable ? ["null"] : [])]);
  entries[path] = kinds.has("unknown") ? "unknown" : [...kinds].sort().join(" | ") || "never";
  if (kinds.has("unknown")) return;

  if (kinds.has("object")) entries[`${path} (required)`] = JSON.stringify(commonRequiredKeys(shapes));
  for (const value of shapes.flatMap(literalsOf)) entries[`${path} = ${value}`] = "value";
  for (const type of types) {
    const name = names.get(type);
    const holdsObject = name && typesBehind([type]).some(({ shape }) => shape.kind === "object");
    if (holdsObject && name !== path) entries[`${path} as ${name}`] = "type";
  }

  if (depth === maxDepth) return;
  const members = new Map<string, Type[]>();
  for (const type of types) {
    if (depth > 0 && enclosing.includes(type)) continue;
    for (const [step, member] of membersOf(type.shape)) members.set(step, [...(members.get(step) ?? []), member]);
  }
  for (const [step, inner] of members) describeUse(path + step, inner, context, [...enclosing, ...types], depth + 1);
}

/** The types, with those that they refer to or are unions of. */
function typesBehind(types: Type[]): Type[] {
  const found = new Set(types);
  for (const { shape } of found) for (const inner of innerTypes(shape)) found.add(inner);
  return [...found];
}

function innerTypes(shape: Shape): Type[] {
  if (shape.kind === "reference") return [shape.target];
  return shape.kind === "union" ? shape.variants.map(({ type }) => type) : [];
}

const kindNames: Record<Exclude<Shape["kind"], "tuple">, string | undefined> = {
  any: "unknown",
  null: "null",
  boolean: "literal",
  enum: "literal",
  integer: "number",
  number: "number",
  string: "string",
  array: "array",
  map: "object",
  object: "object",
  never: undefined,
  reference: undefined,
  union: undefined,
};

function kindOf(shape: Shape): string[] {
  const kind =
    shape.kind === "tuple" ? `tuple of ${Math.min(shape.minItems, shape.items.length)}` : kindNames[shape.kind];
  return kind ? [kind] : [];
}

function literalsOf(shape: Shape): string[] {
  if (shape.kind === "boolean") return ["true", "false"];
  return shape.kind === "enum" ? shape.values.map(canonicalJson) : [];
}

function commonRequiredKeys(shapes: Shape[]): string[] {
  const [first = [], ...others] = shapes.flatMap((shape): string[][] => {
    if (shape.kind === "object") return [shape.fields.filter(({ required }) => required).map(({ key }) => key)];
    return shape.kind === "map" ? [[]] : [];
  });
  return first.filter((key) => others.every((keys) => keys.includes(key))).sort();
}

/** What is reached by index. Declared properties are described under their object's name. */
function membersOf(shape: Shape): [step: string, type: Type][] {
  const rest = (step: string, type?: Type): [string, Type][] => (type ? [[step, type]] : []);
  switch (shape.kind) {
    case "array":
      return rest("[number]", shape.items);
    case "tuple":
      return [...shape.items.flatMap((item, index) => rest(`[${index}]`, item)), ...rest("[number]", shape.rest)];
    case "map":
      return rest("[string]", shape.values);
    case "object":
      return rest("[string]", shape.rest);
    default:
      return [];
  }
}
