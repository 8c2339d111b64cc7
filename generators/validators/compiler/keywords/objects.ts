import { appendPointer } from "@eventwright/model/pointer";
import type { Schema } from "@eventwright/model/schema";
import { _, and, type Code, type Name } from "../ajv.ts";
import { assertsNothing } from "../analysis.ts";
import { type Apply, applyAjvLimits, failIf, memberSite, readProperty, type Site } from "../site.ts";

/** The variable that holds each required or declared property, so that it is read once. */
type Values = Map<string, Name>;

export function checkObject(whole: Site, apply: Apply): void {
  const site = { ...whole, schema: whole.module.withoutUnreached(whole.schema) };
  const { schema, gen, module, evaluated } = site;
  applyAjvLimits(site, ["maxProperties", "minProperties"]);
  const values = readProperties(site);
  for (const name of schema.required ?? []) {
    failIf(site, _`${values.get(name)} === undefined`, "required", { params: { missingProperty: name } });
  }
  if (schema.propertyNames && !assertsNothing(schema.propertyNames)) {
    const check = module.check(schema.propertyNames, "PropertyName");
    forEachKey(site, (key) => failIf(site, _`${check}(${key})`, "propertyNames", { params: { propertyName: key } }));
  }
  checkAdditionalProperties(site, values, apply);
  checkProperties(site, values, apply);
  for (const [pattern, member] of schema.patternProperties ?? []) {
    if (assertsNothing(member) && !evaluated) continue;
    forEachKey(site, (key) => {
      gen.if(_`${module.pattern(pattern)}.test(${key})`, () => {
        if (evaluated) gen.code(_`${evaluated}.add(${key})`);
        applyToMember(site, member, key, apply);
      });
    });
  }
  checkDependencies(site, apply);
  checkUnevaluatedProperties(site, apply);
}

function readProperties(site: Site): Values {
  const { required = [], properties = [], additionalProperties } = site.schema;
  const names = new Set(required);
  for (const [name, member] of properties) if (additionalProperties || !assertsNothing(member)) names.add(name);
  // No other name in the module starts in lower case and has an underscore.
  const prefixFor = (name: string): string => `${name.replace(/[^A-Za-z]/g, "").replace(/^./, lowerCase) || "value"}_`;
  return new Map([...names].map((name) => [name, site.gen.const(prefixFor(name), readProperty(site, name))]));
}

function lowerCase(text: string): string {
  return text.toLowerCase();
}

/** Whether code after the `required` checks can count on the property. */
function isCertain({ module, schema }: Site, name: string): boolean {
  return !module.allErrors && schema.required?.includes(name) === true;
}

function checkProperties(site: Site, values: Values, apply: Apply): void {
  const { gen, schema, evaluated } = site;
  for (const [name, member] of schema.properties ?? []) {
    if (evaluated) gen.code(_`${evaluated}.add(${name})`);
    const value = values.get(name);
    if (!value || assertsNothing(member)) continue;
    const check = (): void => apply(memberSite(site, member, value, appendPointer("", name).slice(1)));
    if (isCertain(site, name)) check();
    else gen.if(_`${value} !== undefined`, check);
  }
}

function checkAdditionalProperties(site: Site, values: Values, apply: Apply): void {
  const { gen, module, data } = site;
  const { additionalProperties: rest, properties, patternProperties } = site.schema;
  if (!rest) return;
  markAllEvaluated(site);
  if (assertsNothing(rest)) return;
  const declared = [...(properties?.keys() ?? [])];
  const checkKey = (key: Name): void => {
    const conditions = [...(patternProperties?.keys() ?? [])].map(
      (source) => _`!${module.pattern(source)}.test(${key})`,
    );
    if (declared.length > 0) conditions.unshift(_`!${module.set("DECLARED", declared)}.has(${key})`);
    const check = (): void => {
      if (rest.never) failIf(site, true, "additionalProperties", { params: { additionalProperty: key } });
      else applyToMember(site, rest, key, apply);
    };
    if (conditions.length > 0) gen.if(and(...conditions), check);
    else check();
  };
  // Counting the keys is much quicker than looking each one up, and nearly always shows that there is no other.
  const hasOthers = _`Object.keys(${data}).length !== ${countPresent(site, declared, values)}`;
  if (declared.length > 0) gen.if(hasOthers, () => forEachKey(site, checkKey));
  else forEachKey(site, checkKey);
}

function countPresent(site: Site, names: string[], values: Values): Code {
  const uncertain = names.filter((name) => !isCertain(site, name));
  const certain = _`${names.length - uncertain.length}`;
  return uncertain.reduce((sum, name) => _`${sum} + (${values.get(name)} !== undefined)`, certain);
}

function checkDependencies(site: Site, apply: Apply): void {
  const { gen, schema } = site;
  const has = (name: string): Code => _`${readProperty(site, name)} !== undefined`;
  for (const [property, names] of schema.dependentRequired ?? []) {
    for (const missingProperty of names) {
      const params = { property, missingProperty, depsCount: names.length, deps: names.join(", ") };
      const isMissing = _`${has(property)} && ${readProperty(site, missingProperty)} === undefined`;
      failIf(site, isMissing, "dependentRequired", { params });
    }
  }
  for (const [name, member] of schema.dependentSchemas ?? [])
    gen.if(has(name), () => apply({ ...site, schema: member }));
}

function checkUnevaluatedProperties(site: Site, apply: Apply): void {
  const rest = site.schema.unevaluatedProperties;
  if (!rest) return;
  if (!assertsNothing(rest)) {
    forEachKey(site, (key) => {
      const isLeft = _`!${site.evaluated}.has(${key})`;
      if (rest.never) failIf(site, isLeft, "unevaluatedProperties", { params: { unevaluatedProperty: key } });
      else site.gen.if(isLeft, () => applyToMember(site, rest, key, apply));
    });
  }
  markAllEvaluated(site);
}

function forEachKey({ gen, data }: Site, body: (key: Name) => void): void {
  gen.forOf("key", _`Object.keys(${data})`, body);
}

function applyToMember(site: Site, schema: Schema, key: Name, apply: Apply): void {
  if (assertsNothing(schema)) return;
  const value = site.gen.const("value", _`${site.data}[${key}]`);
  apply(memberSite(site, schema, value, _`${site.module.helper("escapeKey")}(${key})`));
}

function markAllEvaluated({ gen, module, data, evaluated }: Site): void {
  if (evaluated) gen.code(_`${module.helper("addAll")}(${evaluated}, Object.keys(${data}))`);
}
