// The parts of Ajv that the compiler is built on. They are not its public API, so its version is pinned.
import { createRequire } from "node:module";
import type { JsonType } from "@eventwright/model/schema";
import type { CodeKeywordDefinition } from "ajv";
import type * as code from "ajv/dist/compile/codegen/code.js";
import type * as codegen from "ajv/dist/compile/codegen/index.js";
import type * as dataType from "ajv/dist/compile/validate/dataType.js";

const load = createRequire(import.meta.url);
const builder: typeof codegen = load("ajv/dist/compile/codegen");
const { _Code }: typeof code = load("ajv/dist/compile/codegen/code");
const types: typeof dataType = load("ajv/dist/compile/validate/dataType");

export type Code = codegen.Code;
export type Name = codegen.Name;
export type CodeGen = codegen.CodeGen;

/** Builds code. An interpolated string becomes a string literal, so a schema's text cannot become code. */
export const _: typeof codegen._ = builder._;
export const str: typeof codegen.str = builder.str;
export const and: typeof codegen.and = builder.and;
export const or: typeof codegen.or = builder.or;
export const stringify: typeof codegen.stringify = builder.stringify;
export const getProperty: typeof codegen.getProperty = builder.getProperty;

export function isOfType(data: Name, type: JsonType): Code {
  return types.checkDataType(type, data, false);
}

/** `NaN` and the infinities are of no type. */
export function isOfNoType(data: Name, allowed: JsonType[]): Code {
  return types.checkDataTypes(allowed, data, true, types.DataType.Wrong);
}

export function identifier(text: string): Name {
  return new builder.Name(text);
}

export function createCodeGen(): CodeGen {
  return new builder.CodeGen(new builder.ValueScope({ scope: {} }), { lines: true });
}

/** `a, b, c` */
export function commaList(items: Code[]): Code {
  return new _Code(items.join(", "));
}

const keywordFiles = {
  const: "validation/const",
  enum: "validation/enum",
  maximum: "validation/limitNumber",
  minimum: "validation/limitNumber",
  exclusiveMaximum: "validation/limitNumber",
  exclusiveMinimum: "validation/limitNumber",
  multipleOf: "validation/multipleOf",
  maxLength: "validation/limitLength",
  minLength: "validation/limitLength",
  pattern: "validation/pattern",
  format: "format/format",
  maxItems: "validation/limitItems",
  minItems: "validation/limitItems",
  items: "applicator/items2020",
  contains: "applicator/contains",
  uniqueItems: "validation/uniqueItems",
  unevaluatedItems: "unevaluated/unevaluatedItems",
  maxProperties: "validation/limitProperties",
  minProperties: "validation/limitProperties",
  required: "validation/required",
  dependentRequired: "validation/dependentRequired",
  propertyNames: "applicator/propertyNames",
  additionalProperties: "applicator/additionalProperties",
  unevaluatedProperties: "unevaluated/unevaluatedProperties",
  not: "applicator/not",
} as const;

export type AjvKeyword = keyof typeof keywordFiles;

const definitions: Partial<Record<AjvKeyword, CodeKeywordDefinition>> = {};

/** Ajv's definition of a keyword: its code, its message and its error's parameters. */
export function ajvKeyword(keyword: AjvKeyword): CodeKeywordDefinition {
  definitions[keyword] ??= load(`ajv/dist/vocabularies/${keywordFiles[keyword]}`).default as CodeKeywordDefinition;
  return definitions[keyword];
}
