import type { Schema } from "@eventwright/model/schema";
import { _, commaList } from "../ajv.ts";
import { discriminatorOf } from "../analysis.ts";
import { type Apply, failIf, reportFrom, type Site, schemaPointer } from "../site.ts";

export function checkReference(site: Site): void {
  const { schema, module, data, evaluated } = site;
  if (!schema.ref) return;
  const check = evaluated ? module.check(schema.ref.schema, "Part", true) : module.reference(schema.ref);
  reportFrom(site, _`${check}(${commaList(evaluated ? [data, evaluated] : [data])})`);
}

export function checkComposition(site: Site, apply: Apply): void {
  const { schema, module, data } = site;
  if (schema.not) failIf(site, _`!${module.check(schema.not, "Not")}(${data})`, "not");
  if (schema.anyOf) checkUnion(site, "anyOf", schema.anyOf);
  if (schema.oneOf) checkUnion(site, "oneOf", schema.oneOf);
  for (const member of schema.allOf ?? []) apply({ ...site, schema: member });
  if (schema.condition) checkCondition(site, schema.condition, apply);
}

function checkUnion(site: Site, keyword: "anyOf" | "oneOf", members: Schema[]): void {
  const { module, data, evaluated } = site;
  let branches = _`[${commaList(members.map((member) => module.check(member, "Branch", evaluated !== undefined)))}]`;
  const discriminator = discriminatorOf(members);
  if (discriminator) {
    const tags = module.json("TAGS", discriminator.tags);
    branches = _`${module.helper("tagged")}(${data}, ${discriminator.key}, ${tags}, ${branches})`;
  }
  const rest = commaList(evaluated ? [branches, evaluated] : [branches]);
  reportFrom(site, _`${module.helper(keyword)}(${data}, ${schemaPointer(site)}, ${rest})`);
}

function checkCondition(site: Site, condition: Schema, apply: Apply): void {
  const { gen, module, data, evaluated } = site;
  const { consequent, alternative } = site.schema;
  const check = module.check(condition, "Condition", evaluated !== undefined);
  gen.if(evaluated ? _`!${module.helper("attempt")}(${check}, ${data}, ${evaluated})` : _`!${check}(${data})`);
  if (consequent) apply({ ...site, schema: consequent });
  if (alternative) {
    gen.else();
    apply({ ...site, schema: alternative });
  }
  gen.endIf();
}
