import type { Field, ObjectShape, TupleShape, Type } from "@eventwright/kit/shapes/shape";
import { resolve } from "@eventwright/kit/shapes/walk";
import { raw } from "./classify.ts";
import { commentLines, joinParagraphs } from "./comments.ts";
import type { StructBody, StructField } from "./declaration.ts";
import { assignNames, claimFor, letters } from "./identifiers.ts";
import { goString } from "./literals.ts";
import type { MemberUse, Uses } from "./uses.ts";

export const methodNames: string[] = ["MarshalJSON", "UnmarshalJSON"];
export const deprecationNotice: string[] = ["Deprecated: The schema marks it as deprecated."];

/** The keys that a struct tag can hold. The tags are for readers and other tools: our own code does not use them. */
function isTaggable(key: string): boolean {
  return key !== "" && key !== "-" && /^[_$@#.:/+-]*$/.test(key.replace(letters, ""));
}

export function objectBody(owner: Type, shape: ObjectShape, uses: Uses): StructBody {
  const members = shape.fields.filter(({ type, required }) => required || resolve(type).type.shape.kind !== "never");
  const names = assignNames(
    members.map(({ key }) => claimFor(key, "", "X")),
    new Set([...methodNames, "AdditionalProperties", "NonObject"]),
  );
  const body: StructBody = { fields: [], statements: ["c.BeginObject()"], mentions: [] };
  for (const [index, field] of members.entries()) {
    const use = field.required ? uses.required(field.type, owner) : uses.optional(field.type);
    const tag = isTaggable(field.key) ? `${field.key}${field.required ? "" : ",omitzero"}` : "-";
    const member = `codec.${field.conditional ? "ConditionalKey" : "Key"}(${goString(field.key)})`;
    addMember(body, member, use, { name: names[index] as string, tag, doc: fieldDoc(field, tag === "-") });
  }

  // A conditional field that cannot hold its value leaves it to the rest.
  const needsRest = shape.rest ?? members.some(({ conditional }) => conditional);
  if (needsRest) {
    const { type, code } = shape.rest ? uses.orNull(shape.rest) : raw;
    const doc = ["AdditionalProperties holds the properties that have no field."];
    body.fields.push({ name: "AdditionalProperties", type: `map[string]${type}`, tag: "-", doc });
    body.statements.push(`codec.RestFields(c, &v.AdditionalProperties, ${code})`);
    body.mentions.push(code);
  }
  body.statements.push("c.EndObject()");

  if (shape.assumed) {
    const doc = ["NonObject is set instead of the other fields for a value that is no object: the schema has no type."];
    body.fields.push({ name: "NonObject", type: raw.type, tag: "-", doc });
    body.statements.unshift("if c.NonObject(&v.NonObject) {", "\treturn", "}");
  }
  return body;
}

function fieldDoc({ key, description, deprecated, type }: Field, isUntagged: boolean): string[] {
  const { unit } = type.schema;
  if (!description && !deprecated && !unit && !isUntagged) return [];
  return joinParagraphs([
    commentLines(description),
    commentLines(unit && `The unit is ${unit}.`),
    commentLines(isUntagged ? `Its key is ${goString(key)}.` : ""),
    deprecated ? deprecationNotice : [],
  ]);
}

export function tupleBody(owner: Type, shape: TupleShape, uses: Uses): StructBody {
  const body: StructBody = { fields: [], statements: ["c.BeginTuple()"], mentions: [] };
  for (const [index, item] of shape.items.entries()) {
    const use = index < shape.minItems ? uses.required(item, owner) : uses.optional(item);
    addMember(body, "codec.Item()", use, { name: `Item${index}`, doc: commentLines(item.description) });
  }
  if (shape.rest) {
    const { type, code } = uses.orNull(shape.rest);
    body.fields.push({ name: "Rest", type: `[]${type}`, doc: ["Rest holds any further items."] });
    body.statements.push(`codec.RestItems(c, &v.Rest, ${code})`);
    body.mentions.push(code);
  }
  body.statements.push("c.EndTuple()");
  return body;
}

function addMember(body: StructBody, member: string, use: MemberUse, field: Omit<StructField, "type">): void {
  body.fields.push({ name: field.name, type: use.type, tag: field.tag, doc: field.doc });
  body.statements.push(`codec.${use.mover}(c, ${member}, &v.${field.name}, ${use.code})`);
  body.mentions.push(use.code);
}
