import { isJsonObject, type Json, stringifyJson } from "@eventwright/model/json";
import { compilePattern } from "@eventwright/model/pattern";
import { jsonTypes } from "@eventwright/model/schema";
import { closest } from "@eventwright/model/text";
import type { ValueKind } from "./keywords.ts";

export interface KeywordFault {
  message: string;
  fix: string;
}

const isNumber = (value: Json): value is number | bigint => typeof value === "number" || typeof value === "bigint";
const isNames = (value: Json): boolean => Array.isArray(value) && value.every((name) => typeof name === "string");
const isSchemas = (value: Json): boolean => Array.isArray(value) && value.length > 0;
const isType = (value: Json): boolean => (jsonTypes as readonly Json[]).includes(value);

const isSchema = (value: Json): boolean => typeof value === "boolean" || isJsonObject(value);

/** The members of lists and maps of schemas are checked when they are read, each at its own place. */
const expectations: Record<ValueKind, [description: string, holds: (value: Json) => boolean]> = {
  any: ["a JSON value", () => true],
  boolean: ["true or false", (value) => typeof value === "boolean"],
  string: ["a string", (value) => typeof value === "string"],
  number: ["a number", isNumber],
  positive: ["a number above 0", (value) => isNumber(value) && value > 0],
  count: ["a whole number, 0 or more", (value) => isNumber(value) && value >= 0 && Number.isInteger(Number(value))],
  list: ["a list", Array.isArray],
  names: ["a list of strings", isNames],
  identifier: [
    "a name of ASCII letters, digits and _ that starts with a letter",
    (value) => typeof value === "string" && /^[A-Za-z]\w*$/.test(value),
  ],
  types: [
    `one of ${jsonTypes.join(", ")}, or a list of them`,
    (value) => (Array.isArray(value) ? value.length > 0 && value.every(isType) : isType(value)),
  ],
  pattern: ["a regular expression", (value) => typeof value === "string" && !patternError(value)],
  namesByName: ["an object of lists of strings", (value) => isJsonObject(value) && Object.values(value).every(isNames)],
  schema: ["a schema", isSchema],
  schemas: ["a list of one or more schemas", isSchemas],
  schemaOrSchemas: ["a schema or a list of schemas", (value) => isSchema(value) || Array.isArray(value)],
  schemasByName: ["an object of schemas", isJsonObject],
  schemasOrNamesByName: [
    "an object of schemas or lists of strings",
    (value) => isJsonObject(value) && Object.values(value).every((member) => !Array.isArray(member) || isNames(member)),
  ],
};

/** Does the meta-schema's job, without the cost of compiling one, and with advice for the usual slips. */
export function checkKeyword(keyword: string, kind: ValueKind, value: Json): KeywordFault | undefined {
  const [description, holds] = expectations[kind];
  if (holds(value)) return undefined;
  return {
    message: `"${keyword}" must be ${description}, not ${excerpt(value)}.`,
    fix: adviceFor(keyword, value) ?? `Change the value, or remove "${keyword}".`,
  };
}

export function patternError(source: string): string | undefined {
  try {
    compilePattern(source);
    return undefined;
  } catch (error) {
    return (error as Error).message.split(": ").at(-1);
  }
}

export function excerpt(value: Json): string {
  const text = stringifyJson(value);
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

function adviceFor(keyword: string, value: Json): string | undefined {
  if (keyword === "type") {
    const wrong = [value].flat().find((type) => !isType(type));
    if (wrong === null) return 'Write "null" in quotes.';
    const meant = typeof wrong === "string" && closest(wrong, jsonTypes);
    return meant ? `Did you mean "${meant}"?` : undefined;
  }
  if (keyword === "pattern" && typeof value === "string") {
    return `Patterns use JavaScript's syntax, which says: ${patternError(value)}.`;
  }
  if (keyword === "required" && typeof value === "boolean") {
    return 'List the property\'s name in the "required" of the object that holds it.';
  }
  if (keyword === "items" && Array.isArray(value)) return 'Draft 2020-12 lists a tuple\'s members in "prefixItems".';
  if (keyword.startsWith("exclusiveM") && (typeof value === "boolean" || isNumber(value))) {
    return 'In draft-04 it is a flag beside the bound, and in later drafts it is the bound. Check "$schema".';
  }
  return undefined;
}
