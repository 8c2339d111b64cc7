import type { Schema } from "@eventwright/model/schema";
import { _, type Code, type Name, or } from "../ajv.ts";
import { assertsNothing } from "../analysis.ts";
import { type Apply, applyAjvLimits, failIf, memberSite, type Site } from "../site.ts";

export function checkArray(site: Site, apply: Apply): void {
  const { schema, gen, data, module, evaluated } = site;
  applyAjvLimits(site, ["maxItems", "minItems"]);
  checkItems(site, apply);
  if (schema.contains) checkContains(site, schema.contains);
  if (schema.uniqueItems) {
    const pair = gen.const("duplicate", _`${module.helper("findDuplicate")}(${data})`);
    failIf(site, pair, "uniqueItems", { params: { i: _`${pair}[0]`, j: _`${pair}[1]` } });
  }
  const rest = schema.unevaluatedItems;
  if (rest && !assertsNothing(rest)) {
    forEachIndex(site, 0, (index) => {
      const isLeft = _`!${evaluated}.has(${index})`;
      if (rest.never) failIf(site, isLeft, "unevaluatedItems", { params: { len: index } });
      else gen.if(isLeft, () => applyToItem(site, rest, index, apply));
    });
  }
  if (rest) markAllEvaluated(site);
}

function checkItems(site: Site, apply: Apply): void {
  const { gen, data, evaluated } = site;
  const { prefixItems = [], items } = site.schema;
  const len = prefixItems.length;
  for (const [index, item] of prefixItems.entries()) {
    if (evaluated) gen.code(_`${evaluated}.add(${index})`);
    if (!assertsNothing(item)) gen.if(_`${data}.length > ${index}`, () => applyToItem(site, item, index, apply));
  }
  if (!items) return;
  if (items.never && len > 0) failIf(site, _`${data}.length > ${len}`, "items", { params: { len } });
  else if (!assertsNothing(items)) forEachIndex(site, len, (index) => applyToItem(site, items, index, apply));
  markAllEvaluated(site);
}

function checkContains(site: Site, contains: Schema): void {
  const { gen, data, module, evaluated } = site;
  const { minContains: min = 1, maxContains: max } = site.schema;
  const count = gen.let("count", 0);
  forEachIndex(site, 0, (index) => {
    gen.if(_`!${module.check(contains, "Contains")}(${data}[${index}])`, () => {
      gen.code(_`${count}++`);
      if (evaluated) gen.code(_`${evaluated}.add(${index})`);
    });
  });
  const faults: Code[] = [_`${count} < ${min}`, ...(max === undefined ? [] : [_`${count} > ${max}`])];
  failIf(site, or(...faults), "contains", { params: { min, max } });
}

function forEachIndex({ gen, data }: Site, from: number, body: (index: Name) => void): void {
  gen.forRange("index", from, _`${data}.length`, body);
}

function applyToItem(site: Site, schema: Schema, index: Name | number, apply: Apply): void {
  const item = site.gen.const("item", _`${site.data}[${index}]`);
  apply(memberSite(site, schema, item, typeof index === "number" ? String(index) : index));
}

function markAllEvaluated({ gen, module, data, evaluated }: Site): void {
  if (evaluated) gen.code(_`${module.helper("addAll")}(${evaluated}, ${data}.keys())`);
}
