import type { Schema } from "@eventwright/model/schema";
import { holds } from "./evaluate.ts";
import { byCases, type Part, partsOf } from "./parts.ts";
import type { Term } from "./term.ts";
import type { Translator } from "./translator.ts";

/** The names that a schema's `properties` and `patternProperties` account for. */
export function namesEvaluatedBy(schema: Schema, translator: Translator): Term {
  const { terms } = translator;
  const names = terms.enum(listedNames(schema, translator));
  if (!schema.patternProperties) return names;
  return terms.or([names, ...[...schema.patternProperties.keys()].map((source) => terms.pattern(source))]);
}

function listedNames(schema: Schema, translator: Translator): string[] {
  return [...(schema.properties?.keys() ?? []), ...translator.toleratedNames(schema)];
}

export function unevaluatedProperties(owner: Schema, translator: Translator): Term {
  const { terms } = translator;
  const evaluatesAll = (schema: Schema): boolean =>
    Boolean(schema.additionalProperties ?? (schema === owner ? undefined : schema.unevaluatedProperties));
  const sources = evaluatingParts(owner, translator).filter(
    ({ schema }) => schema === owner || schema.properties || schema.patternProperties || evaluatesAll(schema),
  );
  const rest = translator.of(owner.unevaluatedProperties as Schema);
  // A branch that only lists names needs no split into cases, of which there could be too many: each name has a rule.
  const onlyLists = ({ schema, guard }: Part): boolean =>
    guard !== terms.anything && !schema.patternProperties && !evaluatesAll(schema);
  const guards = new Map<string, Term[]>();
  for (const { schema, guard } of sources.filter(onlyLists)) {
    for (const name of listedNames(schema, translator)) guards.set(name, [...(guards.get(name) ?? []), guard]);
  }
  const others = sources.filter((part) => !onlyLists(part));
  return overCases(others, translator, rest, (schemas) => {
    if (schemas.some(evaluatesAll)) return terms.anything;
    const evaluated = terms.or(schemas.map((schema) => namesEvaluatedBy(schema, translator)));
    const rules = [...guards]
      .filter(([name]) => !holds(evaluated, name, terms.budget))
      .map(([name, applying]) => terms.or([terms.property(name, rest), ...applying]));
    return terms.and([terms.members(terms.not(terms.or([evaluated, terms.enum([...guards.keys()])])), rest), ...rules]);
  });
}

export function unevaluatedItems(owner: Schema, translator: Translator): Term {
  const { terms } = translator;
  const evaluatesAll = (schema: Schema): boolean =>
    Boolean(schema.items ?? (schema === owner ? undefined : schema.unevaluatedItems));
  const sources = evaluatingParts(owner, translator).filter(
    ({ schema }) => schema.prefixItems || schema.contains || evaluatesAll(schema),
  );
  const rest = translator.of(owner.unevaluatedItems as Schema);
  return overCases(sources, translator, rest, (schemas) => {
    if (schemas.some(evaluatesAll)) return terms.anything;
    const from = Math.max(0, ...schemas.map(({ prefixItems }) => prefixItems?.length ?? 0));
    const contained = schemas.flatMap(({ contains }) => (contains ? translator.asWritten(contains) : []));
    return terms.itemsFrom(from, terms.or([rest, ...contained]));
  });
}

function evaluatingParts(owner: Schema, translator: Translator): Part[] {
  return partsOf([owner], translator).filter(({ under }) => under !== "not");
}

/** Splits into cases under a key, so that the same keyword in two schemas is seen to be the same without a search. */
function overCases(sources: Part[], translator: Translator, rest: Term, build: (schemas: Schema[]) => Term): Term {
  const { terms } = translator;
  const split = (): Term => byCases(sources, terms, (applying) => build(applying.map(({ schema }) => schema)));
  if (sources.every(({ guard }) => guard === terms.anything)) return split();
  const outline = sources.map(({ guard, schema }) => {
    const contained = schema.contains ? translator.asWritten(schema.contains).id : "";
    return `${guard.id}:${build([schema]).id}:${contained}`;
  });
  return terms.deferred(split, `unevaluated ${rest.id} ${build([]).id} ${outline.sort()}`);
}
