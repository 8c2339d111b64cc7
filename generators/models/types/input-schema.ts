import type { Field, Shape, Type } from "@eventwright/kit/shapes/shape";
import { shapesOf } from "@eventwright/kit/shapes/shapes";
import { typesIn } from "@eventwright/kit/shapes/walk";
import type { SchemaGraph } from "@eventwright/model/schema";

/**
 * An event's types in the small part of JSON Schema that quicktype reads rightly. It has no formats, so a `date-time`
 * stays the text that was sent.
 */
export function inputSchema(graph: SchemaGraph): object {
  const { root, names } = shapesOf(graph);

  const use = (type: Type): object =>
    names.has(type) ? { $ref: `#/definitions/${encodeURIComponent(names.get(type) as string)}` } : write(type);

  const property = ({ type, description }: Field): object => ({
    ...use(type),
    description: tagged("property", description),
  });

  function write(type: Type): object {
    if (holdsItselfWithoutObject(type)) return {};
    const description = tagged("type", type.description);
    const title = names.get(type);
    const schema = {
      ...writeShape(type.shape),
      ...(title && type.shape.kind !== "reference" && { title, description }),
    };
    return type.nullable ? { anyOf: [schema, { type: "null" }] } : schema;
  }

  function writeShape(shape: Shape): object {
    switch (shape.kind) {
      case "any":
      case "never":
        return {};
      case "reference":
        return use(shape.target);
      case "enum":
        return shape.type === "string" ? { type: "string", enum: shape.values } : { type: shape.type };
      case "array":
        return { type: "array", items: use(shape.items) };
      case "tuple":
        return { type: "array", items: typesIn(shape).length > 0 ? { anyOf: typesIn(shape).map(use) } : {} };
      case "map":
        return { type: "object", additionalProperties: use(shape.values) };
      case "union":
        return { anyOf: typesIn(shape).map(use) };
      case "object":
        return {
          type: "object",
          properties: Object.fromEntries(shape.fields.map((field) => [field.key, property(field)])),
          required: shape.fields.filter(({ required }) => required).map(({ key }) => key),
          additionalProperties: false,
          quicktypePropertyOrder: shape.fields.map(({ key }) => key),
        };
      default:
        return { type: shape.kind };
    }
  }

  return { ...use(root), definitions: Object.fromEntries([...names].map(([type, name]) => [name, write(type)])) };
}

/** Neither language can spell such a type, as only classes have names to refer to. */
function holdsItselfWithoutObject(type: Type): boolean {
  const inside = ({ shape }: Type): Type[] => (shape.kind === "object" ? [] : typesIn(shape));
  const reached = new Set(inside(type));
  for (const member of reached) for (const next of inside(member)) reached.add(next);
  return reached.has(type);
}

type Subject = "type" | "property";

/**
 * quicktype gives a type the descriptions of all properties that have it, so each says what it describes. It also
 * wraps lines, so the text travels as one word.
 */
function tagged(subject: Subject, description: string | undefined): string | undefined {
  return description && subject + Buffer.from(description).toString("hex");
}

/** The description in the lines that quicktype gathered. Merged variants give a paragraph each. */
export function untagged(subject: Subject, lines: string[] = []): string {
  const own = lines.filter((line) => line.startsWith(subject));
  return own.map((line) => Buffer.from(line.slice(subject.length), "hex").toString()).join("\n\n");
}
