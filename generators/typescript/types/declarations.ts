import type { Field, ObjectShape, Type } from "@eventwright/kit/shapes/shape";
import { stringifyJson } from "@eventwright/model/json";
import { commentText, docComment, joinParagraphs } from "../doc-comment.ts";
import { fieldMembers, membersOf, useOf } from "./expressions.ts";
import { declaresNull, type NamedTypes } from "./named-types.ts";
import { printAfter, printInline, printObject, quietly, verbatim } from "./printer.ts";

/** What the event, rather than its schema, says about the payload type. Both are safe in a comment. */
export interface PayloadNotes {
  summary?: string;
  note?: string;
}

export function printDeclarations(names: NamedTypes, payloadNotes: PayloadNotes = {}): string {
  return quietly(() =>
    [...names]
      .map(([type, name], index) => commentOn(type, index === 0 ? payloadNotes : {}) + declaration(type, name, names))
      .join("\n\n"),
  );
}

function declaration(type: Type, name: string, names: NamedTypes): string {
  const { shape } = type;
  const head = `export type ${name} =`;
  if (shape.kind === "object") {
    const body = objectBody(shape, names);
    return declaresNull(type) ? `${head} ${body} | null;` : `export interface ${name} ${body}`;
  }
  const members = [...membersOf(shape, names), ...(declaresNull(type) ? [verbatim("null")] : [])];
  return `${head}${printAfter(head.length, members)};`;
}

function objectBody(shape: ObjectShape, names: NamedTypes): string {
  const properties = shape.fields.map((field) => ({
    key: field.key,
    required: field.required,
    members: fieldMembers(field, shape, names),
    comment: fieldComment(field, shape, names),
  }));
  if (!shape.rest) return printObject(properties, properties.length === 0 ? [] : undefined);

  // TypeScript checks the declared properties against the index signature too.
  const declared = properties.flatMap(({ members, required }) =>
    required ? members : [...members, verbatim("undefined")],
  );
  return printObject(properties, [...useOf(shape.rest, names), ...declared]);
}

function commentOn(type: Type, { summary, note }: PayloadNotes): string {
  const description = type.description && commentText(type.description);
  const deprecated = type.deprecated && !note?.startsWith("@deprecated");
  return docComment([summary === description ? undefined : summary, description, tagsOf(type, deprecated), note]);
}

function fieldComment(field: Field, owner: ObjectShape, names: NamedTypes): string {
  const { type, description, deprecated, conditional } = field;
  const promised = conditional && owner.rest ? printInline(useOf(type, names)) : "unknown";
  return joinParagraphs([
    description && commentText(description),
    promised === "unknown" ? undefined : commentText(`Where the schema's condition holds, this is \`${promised}\`.`),
    tagsOf(type, deprecated),
  ]);
}

/** What the type cannot say, and a reader of the value needs to know. */
function tagsOf({ shape, schema }: Type, deprecated: boolean | undefined): string {
  const format = "format" in shape ? shape.format : undefined;
  const tags: string[] = [];
  if (format) tags.push(`@format ${commentText(format)}`);
  if (schema.unit) tags.push(`@unit ${commentText(schema.unit)}`);
  if (schema.default !== undefined) tags.push(`@default ${commentText(stringifyJson(schema.default))}`);
  if (deprecated) tags.push("@deprecated");
  return tags.join("\n");
}
