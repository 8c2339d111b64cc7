import type { Field, ObjectShape, Shape, TupleShape, Type } from "@eventwright/kit/shapes/shape";
import type { Json } from "@eventwright/model/json";
import { stringLiteral } from "../source.ts";
import { declaresNull, type NamedTypes } from "./named-types.ts";
import { type AST, arrayOf, type Members, printInline, verbatim } from "./printer.ts";

const nullType: AST = { type: "NULL" };
const emptyObject = "{ [key: string]: never }";

/** Every object has these, so an optional property of that name is never really missing. */
const inheritedKeys = new Set([
  "constructor",
  "hasOwnProperty",
  "isPrototypeOf",
  "propertyIsEnumerable",
  "toLocaleString",
  "toString",
  "valueOf",
]);

/** A type where it is used. */
export function useOf(type: Type, names: NamedTypes): Members {
  const name = names.get(type);
  const members = name ? [verbatim(name)] : membersOf(type.shape, names);
  return type.nullable && !(name && declaresNull(type)) ? [...members, nullType] : members;
}

export function membersOf(shape: Shape, names: NamedTypes): Members {
  switch (shape.kind) {
    case "any":
      return [{ type: "UNKNOWN" }];
    case "never":
      return [];
    case "null":
      return [nullType];
    case "boolean":
      return [{ type: "BOOLEAN" }];
    case "integer":
    case "number":
      return [{ type: "NUMBER" }];
    case "string":
      // Plain `string` would swallow the known values, and editors would not suggest them.
      return shape.knownValues ? [...shape.knownValues.map(literal), verbatim("(string & {})")] : [{ type: "STRING" }];
    case "enum":
      return shape.values.map(literal);
    case "reference":
      return useOf(shape.target, names);
    case "array":
      return [arrayOf(useOf(shape.items, names))];
    case "tuple":
      return [tupleOf(shape, names)];
    case "map":
      return [verbatim(`{ [key: string]: ${printInline(useOf(shape.values, names))} }`)];
    case "union":
      return shape.variants.flatMap(({ type }) => useOf(type, names));
    case "object":
      throw new Error("An object type is always declared under a name.");
  }
}

export function fieldMembers(
  { key, type, required, conditional }: Field,
  owner: ObjectShape,
  names: NamedTypes,
): Members {
  const members = useOf(type, names);
  // Where its condition does not hold, the property is as good as undeclared.
  const undeclared = conditional && owner.rest ? useOf(owner.rest, names) : [];
  const inherited = !required && inheritedKeys.has(key) ? [verbatim(`{}["${key}"]`)] : [];
  return [...members, ...undeclared, ...inherited];
}

function tupleOf({ items, minItems, rest }: TupleShape, names: NamedTypes): AST {
  const elements = items.map((item, index) => {
    const members = useOf(item, names);
    const text = printInline(members);
    if (index < minItems) return text;
    return members.length > 1 ? `(${text})?` : `${text}?`;
  });
  if (rest) elements.push(`...${printInline([arrayOf(useOf(rest, names))])}`);
  return { type: "TUPLE", params: elements.map(verbatim), minItems: elements.length };
}

function literal(value: Json): AST {
  if (typeof value === "bigint" || typeof value === "number") {
    // As JSON.parse would have rounded it.
    return Number.isFinite(Number(value)) ? { type: "LITERAL", params: Number(value) } : { type: "NUMBER" };
  }
  if (typeof value !== "object" || value === null) return { type: "LITERAL", params: value };
  if (Array.isArray(value)) return { type: "TUPLE", params: value.map(literal), minItems: value.length };
  const entries = Object.entries(value).map(
    ([key, member]) => `${stringLiteral(key)}: ${printInline([literal(member)])}`,
  );
  return verbatim(entries.length === 0 ? emptyObject : `{ ${entries.join("; ")} }`);
}
