import type { Schema } from "@eventwright/model/schema";
import { byCases, type Part, partsOf } from "./parts.ts";
import type { Term } from "./term.ts";
import type { Translator } from "./translator.ts";

/** The names that a schema's `properties` and `patternProperties` account for. */
export function namesEvaluatedBy(schema: Schema, translator: Translator): Term {
  const { terms } = translator;
  const names = terms.enum([...(schema.properties?.keys() ?? []), ...translator.toleratedNames(schema)]);
  if (!schema.patternProperties) return names;
  return terms.or([names, ...[...schema.patternProperties.keys()].map((source) => terms.pattern(source))]);
}

export function unevaluatedProperties(owner: Schema, translator: Translator): Term {
  const { terms } = translator;
  const evaluatesAll = (schema: Schema): boolean =>
    Boolean(schema.additionalProperties ?? (schema === owner ? undefined : schema.unevaluatedProperties));
  const sources = evaluatingParts(owner, translator).filter(
    ({ schema }) => schema === owner || schema.properties || schema.patternProperties || evaluatesAll(schema),
  );
  const rest = translator.of(owner.unevaluatedProperties as Schema);
  return overCases(sources, translator, rest, (schemas) => {
    if (schemas.some(evaluatesAll)) return terms.anything;
    return terms.members(terms.not(terms.or(schemas.map((schema) => namesEvaluatedBy(schema, translator)))), rest);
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
