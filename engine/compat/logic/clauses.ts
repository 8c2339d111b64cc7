import { knownFormats } from "@eventwright/model/formats/formats";
import type { Schema } from "@eventwright/model/schema";
import { Kind, kindsOfTypes, type Term } from "./term.ts";
import type { Translator } from "./translator.ts";
import { namesEvaluatedBy, unevaluatedItems, unevaluatedProperties } from "./unevaluated.ts";

/** A keyword, or the half of `oneOf` that forbids two matches. */
export type Keyword = keyof Schema | "overlap";

/** `entry` is the name or index within a keyword that has several. */
type Visit = (term: Term, keyword: Keyword, entry?: string | number) => void;

/** Visits the conditions that a schema sets, the most basic first. A value is valid when it meets them all. */
export function forEachClause(schema: Schema, translator: Translator, visit: Visit): void {
  const { terms } = translator;
  if (schema.never) visit(terms.nothing, "never");
  if (schema.type) visit(terms.kind(kindsOfTypes(schema.type)), "type");
  if (schema.enum) visit(terms.enum(schema.enum), "enum");
  if (schema.const !== undefined) visit(terms.enum([schema.const]), "const");
  if (schema.ref) visit(translator.reference(schema.ref), "ref");
  numberClauses(schema, translator, visit);
  stringClauses(schema, translator, visit);
  arrayClauses(schema, translator, visit);
  logicalClauses(schema, translator, visit);
  objectClauses(schema, translator, visit);
  if (schema.unevaluatedItems) visit(unevaluatedItems(schema, translator), "unevaluatedItems");
  if (schema.unevaluatedProperties) visit(unevaluatedProperties(schema, translator), "unevaluatedProperties");
}

function numberClauses(schema: Schema, { terms }: Translator, visit: Visit): void {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = schema;
  if (minimum !== undefined) visit(terms.bound(minimum, false, false), "minimum");
  if (maximum !== undefined) visit(terms.bound(maximum, true, false), "maximum");
  if (exclusiveMinimum !== undefined) visit(terms.bound(exclusiveMinimum, false, true), "exclusiveMinimum");
  if (exclusiveMaximum !== undefined) visit(terms.bound(exclusiveMaximum, true, true), "exclusiveMaximum");
  if (multipleOf !== undefined) visit(terms.multipleOf(multipleOf), "multipleOf");
}

function stringClauses({ minLength, maxLength, pattern, format }: Schema, { terms }: Translator, visit: Visit): void {
  if (minLength !== undefined) visit(terms.size(Kind.string, minLength, false), "minLength");
  if (maxLength !== undefined) visit(terms.size(Kind.string, maxLength, true), "maxLength");
  if (pattern !== undefined) visit(terms.pattern(pattern), "pattern");
  if (format !== undefined && knownFormats.has(format)) visit(terms.format(format), "format");
}

function arrayClauses(schema: Schema, translator: Translator, visit: Visit): void {
  const { terms } = translator;
  const { prefixItems, items, contains, minContains, maxContains, minItems, maxItems } = schema;
  if (minItems !== undefined) visit(terms.size(Kind.array, minItems, false), "minItems");
  if (maxItems !== undefined) visit(terms.size(Kind.array, maxItems, true), "maxItems");
  if (prefixItems) {
    for (const [index, item] of prefixItems.entries()) {
      visit(terms.item(index, translator.of(item)), "prefixItems", index);
    }
  }
  if (items) visit(terms.itemsFrom(prefixItems?.length ?? 0, translator.of(items)), "items");
  if (schema.uniqueItems) visit(terms.unique(), "uniqueItems");
  if (contains) {
    const counted = translator.asWritten(contains);
    visit(terms.count(0, counted, minContains ?? 1, false), minContains === undefined ? "contains" : "minContains");
    if (maxContains !== undefined) visit(terms.count(0, counted, maxContains, true), "maxContains");
  }
}

function objectClauses(schema: Schema, translator: Translator, visit: Visit): void {
  const { terms } = translator;
  const { properties, required, patternProperties, additionalProperties, propertyNames } = schema;
  if (properties) {
    for (const [name, value] of properties) visit(terms.property(name, translator.of(value)), "properties", name);
  }
  if (required) for (const name of required) visit(terms.required(name), "required", name);
  if (patternProperties) {
    for (const [source, value] of patternProperties) {
      visit(terms.members(terms.pattern(source), translator.of(value)), "patternProperties", source);
    }
  }
  if (additionalProperties) {
    const others = terms.not(namesEvaluatedBy(schema, translator));
    visit(terms.members(others, translator.of(additionalProperties)), "additionalProperties");
  }
  if (propertyNames) visit(terms.members(terms.not(translator.of(propertyNames)), terms.nothing), "propertyNames");
  const { minProperties, maxProperties, dependentRequired, dependentSchemas } = schema;
  if (minProperties !== undefined) visit(terms.size(Kind.object, minProperties, false), "minProperties");
  if (maxProperties !== undefined) visit(terms.size(Kind.object, maxProperties, true), "maxProperties");
  if (dependentRequired) {
    for (const [name, others] of dependentRequired) {
      const needed = terms.and(others.map((other) => terms.required(other)));
      visit(terms.implies(terms.has(name), needed), "dependentRequired", name);
    }
  }
  if (dependentSchemas) {
    for (const [name, dependent] of dependentSchemas) {
      visit(terms.implies(terms.has(name), translator.of(dependent)), "dependentSchemas", name);
    }
  }
}

function logicalClauses(schema: Schema, translator: Translator, visit: Visit): void {
  const { terms } = translator;
  const { allOf, anyOf, oneOf, condition, consequent, alternative } = schema;
  if (allOf) for (const [index, member] of allOf.entries()) visit(translator.of(member), "allOf", index);
  if (anyOf) visit(terms.or(anyOf.map((variant) => translator.of(variant))), "anyOf");
  if (oneOf) {
    visit(terms.or(oneOf.map((variant) => translator.of(variant))), "oneOf");
    visit(terms.atMostOne(oneOf.map((variant) => translator.asWritten(variant))), "overlap");
  }
  if (schema.not) visit(terms.not(translator.asWritten(schema.not)), "not");
  if (condition) {
    const test = translator.asWritten(condition);
    if (consequent) visit(terms.implies(test, translator.of(consequent)), "consequent");
    if (alternative) visit(terms.or([test, translator.of(alternative)]), "alternative");
  }
}
