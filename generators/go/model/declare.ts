import type { Type } from "@eventwright/kit/shapes/shape";
import { hasConstants, isDefined } from "./classify.ts";
import { commentLines, joinParagraphs } from "./comments.ts";
import type { Coder, Declaration, StructBody } from "./declaration.ts";
import { deprecationNotice, objectBody, tupleBody } from "./structs.ts";
import { unionBody } from "./unions.ts";
import type { Uses } from "./uses.ts";

/** Declares a type apart from its null, as a Go type of its own. */
export function defineType(type: Type, name: string, coderName: string, uses: Uses): Declaration {
  const doc = typeDoc(type);
  const body = structBody(type, name, uses);
  if (body) {
    const { fields, ...coder } = body;
    return { name, doc, fields, constants: [], coder: { ...coder, name: coderName, hasMethods: true } };
  }
  const { type: underlying, code } = uses.underlying(type);
  const statements = [`${code}(c, (*${underlying})(v))`];
  const coder: Coder = { name: coderName, statements, hasMethods: needsMethods(type), mentions: [code, underlying] };
  return { name, doc, underlying, constants: [], coder };
}

export function declareAlias(type: Type, name: string, target: string): Declaration {
  return { name, doc: typeDoc(type), underlying: `= ${target}`, constants: [] };
}

/** encoding/json already does all that a string needs. */
export function needsMethods(type: Type): boolean {
  const { shape } = type;
  const isString = hasConstants(shape) && (shape.kind !== "enum" || shape.type === "string");
  return isDefined(type) && !isString;
}

function structBody(type: Type, name: string, uses: Uses): StructBody | undefined {
  const { shape } = type;
  if (shape.kind === "object") return objectBody(type, shape, uses);
  if (shape.kind === "tuple") return tupleBody(type, shape, uses);
  return shape.kind === "union" ? unionBody(name, shape, uses) : undefined;
}

const docs = new WeakMap<Type, string[]>();

function typeDoc(type: Type): string[] {
  let doc = docs.get(type);
  if (!doc) {
    doc = joinParagraphs([commentLines(type.description), usageNote(type), type.deprecated ? deprecationNotice : []]);
    docs.set(type, doc);
  }
  return doc;
}

function usageNote({ shape }: Type): string[] {
  if (shape.kind === "union") return ["Exactly one of its fields is set."];
  if (shape.kind === "tuple") return ["In JSON it is an array."];
  return shape.kind === "string" && shape.knownValues ? ["Expect other values than its constants too."] : [];
}
