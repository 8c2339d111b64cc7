import { _, isOfType } from "./ajv.ts";
import { assertionsOf, keywordsByType } from "./analysis.ts";
import { checkArray } from "./keywords/arrays.ts";
import { checkComposition, checkReference } from "./keywords/composition.ts";
import { checkObject } from "./keywords/objects.ts";
import { checkAllowedValues, checkNumber, checkString, checkType } from "./keywords/values.ts";
import { type Apply, reportError, type Site } from "./site.ts";

const groups: [type: keyof typeof keywordsByType, check: (site: Site, apply: Apply) => void][] = [
  ["number", checkNumber],
  ["string", checkString],
  ["array", checkArray],
  ["object", checkObject],
];

/** Writes a schema's checks. Their order decides which error is first, so Go's validator keeps to it too. */
export function applySchema(outer: Site): void {
  const { schema, gen, module } = outer;
  if (schema.never) {
    reportError(outer, "false schema", _`{}`, "boolean schema is false");
    return;
  }
  // An `unevaluated…` keyword sees what its own schema evaluated, and not what the schemas around it did.
  const collects = schema.unevaluatedItems || schema.unevaluatedProperties;
  const site = collects ? { ...outer, evaluated: gen.const("evaluated", _`new Set()`) } : outer;

  checkType(site);
  checkReference(site);
  checkAllowedValues(site);
  checkComposition(site, applySchema);
  checkGroups(site);
  if (collects && outer.evaluated) gen.code(_`${module.helper("addAll")}(${outer.evaluated}, ${site.evaluated})`);
}

function checkGroups(site: Site): void {
  const { schema, gen, module, data } = site;
  const present = assertionsOf(schema);
  const types = schema.type?.map((type) => (type === "integer" ? "number" : type));
  for (const [type, check] of groups) {
    if (types?.includes(type) === false || !present.some((field) => keywordsByType[type].includes(field))) continue;
    if (types?.length === 1 && !module.allErrors) check(site, applySchema);
    else gen.if(isOfType(data, type), () => check(site, applySchema));
  }
}
