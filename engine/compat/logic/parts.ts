import type { Schema } from "@eventwright/model/schema";
import { matchesPattern } from "../patterns/matching.ts";
import type { Term } from "./term.ts";
import type { Terms } from "./terms.ts";
import type { Translator } from "./translator.ts";

/** A subschema that applies to some values only: a variant, a `then`, an `else` or a dependent schema. */
export interface Branch {
  parent: Branch | undefined;
  /** When it applies, given that its parent does. */
  test: Term;
  /** For a variant: its union, and the other variants of that. */
  union?: Schema[];
  rivals?: () => Term[];
}

/** One of the schemas that describe a value. */
export interface Part {
  schema: Schema;
  /** Which of the valid values it applies to. */
  guard: Term;
  branch: Branch | undefined;
  /** Under these keywords a schema only asks about the value, and declares nothing. */
  under: "if" | "not" | undefined;
}

/** The schemas, and all that they apply to the same value through `$ref`, `allOf`, unions and conditions. */
export function partsOf(schemas: Schema[], translator: Translator): Part[] {
  const { terms } = translator;
  const parts: Part[] = [];
  const visit = (part: Part): void => {
    terms.budget.spend(4);
    parts.push(part);
    const { schema } = part;
    const visitBranch = (inner: Schema, test: Term, union?: Schema[], under = part.under): void => {
      const rivals = union && (() => union.flatMap((other) => (other === inner ? [] : translator.of(other))));
      const branch = { parent: part.branch, test, union, rivals };
      visit({ schema: inner, guard: terms.and([part.guard, test]), branch, under });
    };
    if (schema.ref) visit({ ...part, schema: schema.ref.schema });
    for (const member of schema.allOf ?? []) visit({ ...part, schema: member });
    for (const union of [schema.anyOf, schema.oneOf]) {
      for (const variant of union ?? []) visitBranch(variant, translator.of(variant), union);
    }
    if (schema.condition) {
      const test = translator.asWritten(schema.condition);
      visitBranch(schema.condition, test, undefined, part.under ?? "if");
      if (schema.consequent) visitBranch(schema.consequent, test);
      if (schema.alternative) visitBranch(schema.alternative, terms.not(test));
    }
    for (const [name, dependent] of schema.dependentSchemas ?? []) visitBranch(dependent, terms.has(name));
    if (schema.not) visit({ ...part, schema: schema.not, under: "not" });
  };
  for (const schema of schemas) visit({ schema, guard: terms.anything, branch: undefined, under: undefined });
  return parts;
}

/** `partsOf`, without those under `if` and `not`. */
export function declaringParts(schemas: Schema[], translator: Translator): Part[] {
  return partsOf(schemas, translator).filter(({ under }) => !under);
}

/** The schemas that the parts give to one property or item, each with the guard of its part. */
export function childrenOf(parts: Part[], step: string | number, { budget }: Terms): Part[] {
  budget.spend(parts.length);
  const direct = (schema: Schema): (Schema | undefined)[] => {
    if (typeof step === "number") return [schema.prefixItems?.[step] ?? schema.items];
    const found = [schema.properties?.get(step)];
    for (const [source, value] of schema.patternProperties ?? []) {
      if (matchesPattern(source, step, budget)) found.push(value);
    }
    return found.some(Boolean) ? found : [schema.additionalProperties];
  };
  const children = collect(parts, direct);
  return children.length > 0 ? children : unevaluatedChildren(parts, step);
}

/** The schemas that the parts give to a property or an item that nothing else describes. */
export function unevaluatedChildren(parts: Part[], step: string | number): Part[] {
  return collect(parts, (schema) => [
    typeof step === "number" ? schema.unevaluatedItems : schema.unevaluatedProperties,
  ]);
}

function collect(parts: Part[], pick: (schema: Schema) => (Schema | undefined)[]): Part[] {
  const children: Part[] = [];
  for (const part of parts) for (const schema of pick(part.schema)) if (schema) children.push({ ...part, schema });
  return children;
}

/** What the parts say of the items that `contains` asks for. Nothing if there are several, which may be about others. */
export function containedItems(parts: Part[]): Schema[] {
  const contains = schemasOf(parts).flatMap((schema) => schema.contains ?? []);
  if (contains.length !== 1) return [];
  return [...contains, ...schemasOf(parts.filter(({ branch }) => !branch)).flatMap((schema) => schema.items ?? [])];
}

/** Whether `properties` lists the name, other than to forbid it. */
export function declares(schema: Schema, name: string): boolean {
  const value = schema.properties?.get(name);
  return value !== undefined && !value.never;
}

/** The names of the properties that the parts list or require. */
export function namesOf(parts: Part[]): Set<string> {
  return new Set(parts.flatMap(({ schema }) => [...(schema.properties?.keys() ?? []), ...(schema.required ?? [])]));
}

export function schemasOf(parts: Part[]): Schema[] {
  return [...new Set(parts.map(({ schema }) => schema))];
}

/** The term that `build` makes of whichever parts apply to a value. Only the cases that a search meets are built. */
export function byCases(parts: Part[], terms: Terms, build: (applying: Part[]) => Term): Term {
  const split = (applying: Part[], open: Part[]): Term => {
    const guard = open[0]?.guard;
    if (!guard) return build(applying);
    terms.budget.spend(open.length);
    const rest = open.filter((part) => part.guard !== guard);
    const met = terms.deferred(() => split([...applying, ...open.filter((part) => part.guard === guard)], rest));
    const unmet = terms.deferred(() => split(applying, rest));
    return terms.and([terms.implies(guard, met), terms.or([guard, unmet])]);
  };
  const always = parts.filter(({ guard }) => guard === terms.anything);
  const sometimes = parts.filter(({ guard }) => guard !== terms.anything);
  return split(always, sometimes);
}
