import { isJsonObject, type Json, type JsonObject, setKey } from "@eventwright/model/json";
import type { Schema } from "@eventwright/model/schema";
import { checkKeyword, excerpt } from "./check-keyword.ts";
import { type DynamicScope, enterResource, type NormaliseContext } from "./context.ts";
import { isAtLeast } from "./dialect.ts";
import type { Target } from "./document.ts";
import { KeywordReader } from "./keyword-reader.ts";
import { keywordsOf } from "./keywords.ts";
import { originOf } from "./registry.ts";

const annotationFields: Record<string, keyof Schema> = {
  title: "title",
  description: "description",
  default: "default",
  "x-name": "fixedName",
  "x-unit": "unit",
  "x-extensible-enum": "extensibleEnum",
};
const keptAnnotation = /^(?:x-|\$comment$|readOnly$|writeOnly$|contentMediaType$|contentEncoding$)/;

/** Reads a schema of any dialect into the normal form, reporting each keyword that is malformed. */
export function normalise(target: Target, outerScope: DynamicScope, context: NormaliseContext): Schema {
  const { value, resource } = target;
  const schema: Schema = { origin: originOf(target) };
  if (!isJsonObject(value)) {
    if (value === false) schema.never = true;
    else if (value !== true) {
      const message = `A schema must be an object, true or false, not ${excerpt(value)}.`;
      context.problems.add(
        schema.origin,
        "invalid-schema",
        message,
        'Write a schema here, such as {"type": "string"}.',
      );
    }
    return schema;
  }

  const reader = new KeywordReader(schema, target, enterResource(outerScope, resource), context);
  const keywords = keywordsOf(resource.dialect);
  const siblingsIgnored = typeof value.$ref === "string" && !isAtLeast(resource.dialect, "2019-09");
  for (const keyword in value) {
    const member = value[keyword] as Json;
    const kind = keywords.get(keyword);
    const fault = kind && checkKeyword(keyword, kind, member);
    if (fault) context.problems.add(reader.originOf(keyword), "invalid-schema", fault.message, fault.fix);
    else if (readAnnotation(schema, keyword, member) || !kind) continue;
    else if (!siblingsIgnored || /^(?:\$ref|\$defs|definitions)$/.test(keyword)) reader.read(keyword, member);
  }
  return siblingsIgnored ? schema : settle(schema, value);
}

function readAnnotation(schema: Schema, keyword: string, value: Json): boolean {
  if (Object.hasOwn(annotationFields, keyword)) Object.assign(schema, { [annotationFields[keyword] as string]: value });
  else if (keyword === "examples" && Array.isArray(value)) schema.examples = value;
  else if (keyword === "deprecated" && value === true) schema.deprecated = true;
  else if (keptAnnotation.test(keyword)) {
    schema.annotations ??= {};
    setKey(schema.annotations, keyword, value);
  } else return false;
  return true;
}

/** Applies the rules that span keywords, once all are read. */
function settle(schema: Schema, written: JsonObject): Schema {
  if (schema.enum?.length === 0) return { origin: schema.origin, never: true };
  if (written.exclusiveMinimum === true && schema.minimum !== undefined) {
    schema.exclusiveMinimum = schema.minimum;
    delete schema.minimum;
  }
  if (written.exclusiveMaximum === true && schema.maximum !== undefined) {
    schema.exclusiveMaximum = schema.maximum;
    delete schema.maximum;
  }
  if (!schema.contains && (schema.minContains ?? schema.maxContains) !== undefined) {
    delete schema.minContains;
    delete schema.maxContains;
  }
  if (!schema.condition && (schema.consequent || schema.alternative)) {
    delete schema.consequent;
    delete schema.alternative;
  }
  return schema;
}
