import { getKey, isJsonObject, type Json } from "@eventwright/model/json";
import type { Schema } from "@eventwright/model/schema";
import { holds } from "../logic/evaluate.ts";
import { namesIn, pairVariants } from "../logic/pair-variants.ts";
import { listedValues, separatingTags, tagsOf } from "../logic/tags.ts";
import { conjuncts, kindOf, mayAccept, type Term } from "../logic/term.ts";
import { valueKey } from "../logic/terms.ts";
import type { Translator } from "../logic/translator.ts";
import { bestOf } from "../places.ts";
import type { Site } from "./site.ts";

function rejectsTag(variant: Term, name: string, value: Json): boolean {
  const tag = isJsonObject(value) ? getKey(value, name) : undefined;
  return tag !== undefined && tagsOf(variant).get(name)?.values.has(valueKey(tag)) === false;
}

function discriminators([first, ...others]: Term[]): string[] {
  return [...new Set(others.flatMap((other) => separatingTags(first as Term, other)))];
}

/** The property that tells the variants apart, if the value has it and no variant knows what it holds. */
export function foreignTag(variants: Schema[], value: Json, translator: Translator): string | undefined {
  const terms = variants.map((variant) => translator.asWritten(variant));
  return discriminators(terms).find((name) => terms.every((term) => rejectsTag(term, name, value)));
}

/** A variant of the reader, or one that only the writer has, with the names that set it apart. */
type Intended = { variant: Schema } | { lost: Schema; names: string[] };

/** What the value was meant to be: the counterpart of the writer's variant, or else the one that it fits best. */
export function intendedVariant(variants: Schema[], { value, writers }: Site, translator: Translator): Intended {
  const closest = closestVariant(variants, value, translator);
  if (typeof value !== "object" || value === null) return { variant: closest };
  const written = writers.flatMap(({ schema, branch }) => {
    if (!branch?.union?.includes(schema)) return [];
    const union = branch.union.filter((one) => mayAccept(translator.asWritten(one), kindOf(value)));
    return { schema, union, pairs: pairVariants(union, variants, (one) => one, translator) };
  });
  const counterparts = written.flatMap(({ schema, pairs }) => pairs.get(schema) ?? []);
  if (counterparts.length > 0) return { variant: closestVariant(counterparts, value, translator) };

  // A variant that did not change cannot be what another was merged into.
  const isUnchanged = (one: Schema): boolean => translator.asWritten(one) === translator.asWritten(closest);
  const own = written.findLast(({ union }) => union.some(isUnchanged));
  if (!own || Array.isArray(value)) return { variant: closest };
  const known = namesIn(closest, translator);
  const names = [...namesIn(own.schema, translator)].filter((name) => !known.has(name));
  return names.length > 0 ? { lost: own.schema, names } : { variant: closest };
}

/** The variant with the value's tag, or else the one that it fits best. */
function closestVariant(variants: Schema[], value: Json, translator: Translator): Schema {
  const tags = discriminators(variants.map((variant) => translator.asWritten(variant)));
  const fit = (variant: Schema): number => {
    let score = -1000 * tags.filter((name) => rejectsTag(translator.asWritten(variant), name, value)).length;
    for (const term of conjuncts(translator.of(variant))) {
      if (!holds(term, value, translator.terms.budget)) score--;
      if (term.op === "property" && isJsonObject(value) && Object.hasOwn(value, term.name)) score += 2;
    }
    return score;
  };
  return bestOf(variants, fit) as Schema;
}

/** Whether the reader fixes a property that, for the writer, tells this variant from one that has the reader's value. */
export function isTagOfOtherVariant(clause: Term, { writers }: Site): boolean {
  if (clause.op !== "property") return false;
  const values = listedValues(clause.term);
  if (!values) return false;
  const hasReadersValue = (rival: Term): boolean =>
    [...(tagsOf(rival).get(clause.name)?.values.keys() ?? [])].some((key) => values.has(key));
  return writers.some(({ branch }) =>
    branch
      ?.rivals?.()
      .some((rival) => hasReadersValue(rival) && separatingTags(branch.test, rival).includes(clause.name)),
  );
}
