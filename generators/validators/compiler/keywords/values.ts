import { type Json, roundBigInts } from "@eventwright/model/json";
import { canonical } from "../../runtime/helpers.ts";
import { _, and, type Code, isOfNoType, stringify } from "../ajv.ts";
import { applyAjvLimits, failIf, reportError, type Site } from "../site.ts";

export function checkType(site: Site): void {
  const { type } = site.schema;
  if (!type) return;
  const params = _`{type: ${stringify(type.length === 1 ? type[0] : type)}}`;
  site.gen.if(isOfNoType(site.data, type), () => reportError(site, "type", params, `must be ${type}`));
}

/** Past this many, a set is quicker than comparing with each value. */
const mostComparisons = 8;

export function checkAllowedValues(site: Site): void {
  const { schema, module } = site;
  if (schema.const !== undefined) {
    const value = roundBigInts(schema.const);
    const schemaCode = isContainer(value) ? module.json("VALUE", value) : stringify(value);
    failIf(site, isNoneOf(site, [value]), "const", { schemaCode });
  }
  if (schema.enum) {
    const values = schema.enum.map(roundBigInts);
    failIf(site, isNoneOf(site, values), "enum", { schemaCode: module.json("VALUES", values) });
  }
}

function isNoneOf({ module, data }: Site, values: Json[]): Code {
  if (values.some(isContainer)) {
    return _`!${module.set("TEXTS", values.map(canonical))}.has(${module.helper("canonical")}(${data}))`;
  }
  if (values.length > mostComparisons) return _`!${module.set("ALLOWED", values)}.has(${data})`;
  return and(...values.map((value) => _`${data} !== ${stringify(value)}`));
}

function isContainer(value: Json): boolean {
  return typeof value === "object" && value !== null;
}

export function checkNumber(site: Site): void {
  applyAjvLimits(site, ["maximum", "minimum", "exclusiveMaximum", "exclusiveMinimum"]);
  if (site.schema.multipleOf === undefined) return;
  const step = Number(site.schema.multipleOf);
  failIf(site, _`!${site.module.helper("isMultipleOf")}(${site.data}, ${step})`, "multipleOf", { schemaCode: step });
}

export function checkString(site: Site): void {
  const { module, data } = site;
  const { maxLength, minLength, pattern, format } = site.schema;
  // A character is one or two code units, so the length in units settles most strings without counting.
  const count = (): Code => _`${module.helper("codePointCount")}(${data})`;
  if (maxLength !== undefined) {
    failIf(site, _`${data}.length > ${maxLength} && ${count()} > ${maxLength}`, "maxLength", { schemaCode: maxLength });
  }
  if (minLength) {
    const isShort =
      minLength === 1 ? _`${data} === ""` : _`${data}.length < ${2 * minLength} && ${count()} < ${minLength}`;
    failIf(site, isShort, "minLength", { schemaCode: minLength });
  }
  if (pattern !== undefined) {
    failIf(site, _`!${module.pattern(pattern)}.test(${data})`, "pattern", { schemaCode: pattern });
  }
  const isOfFormat = format !== undefined && module.format(format);
  if (isOfFormat) failIf(site, _`!${isOfFormat}(${data})`, "format", { schemaCode: format });
}
