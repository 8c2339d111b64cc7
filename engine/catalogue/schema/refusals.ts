import { isJsonObject } from "@eventwright/model/json";
import { type Definition, dialects, type Schema } from "@eventwright/model/schema";
import { inPlaceSubschemas } from "@eventwright/model/subschemas";
import type { ProblemList } from "../problem-list.ts";
import { dialectOf } from "./dialect.ts";
import type { Resource } from "./document.ts";
import type { Registry } from "./registry.ts";

/** Reports references that return to where they began on the same value: a validator would never stop. */
export function reportEndlessReferences(definitions: Iterable<Definition>, problems: ProblemList): boolean {
  const finished = new Set<Definition>();
  let found = false;
  for (const start of definitions) {
    if (finished.has(start)) continue;
    const path = new Set([start]);
    const stack = [{ definition: start, referrers: inPlaceReferrers(start.schema) }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const referrer = top.referrers.pop();
      if (!referrer?.ref) {
        finished.add(top.definition);
        path.delete(top.definition);
        stack.pop();
      } else if (path.has(referrer.ref)) {
        found = true;
        const message = "This reference leads back to itself without entering a property or an item, so it never ends.";
        problems.add(referrer.origin, "ref-cycle", message, 'Put the recursion under "properties" or "items".');
      } else if (!finished.has(referrer.ref)) {
        path.add(referrer.ref);
        stack.push({ definition: referrer.ref, referrers: inPlaceReferrers(referrer.ref.schema) });
      }
    }
  }
  return found;
}

function inPlaceReferrers(schema: Schema): Schema[] {
  return [...(schema.ref ? [schema] : []), ...inPlaceSubschemas(schema).flatMap(inPlaceReferrers)];
}

/** In 2019-09, `contains` evaluates no item. The normal form follows 2020-12, where it does. */
export function reportLegacyContains(schema: Schema, problems: ProblemList): void {
  const applied = new Set([schema]);
  for (const member of applied) {
    for (const next of [...inPlaceSubschemas(member), member.ref?.schema]) {
      if (next && next !== member.not) applied.add(next);
    }
  }
  if (![...applied].some(({ contains }) => contains)) return;
  const message = '"unevaluatedItems" with "contains" is not supported in draft 2019-09.';
  const fix = 'Use draft 2020-12, where the items that match "contains" count as evaluated.';
  problems.add(schema.origin, "unsupported-schema", message, fix);
}

const assertingVocabularies = ["applicator", "validation"];

/** Reports a `$schema` that names another draft, or a meta-schema in the catalogue that switches keywords off. */
export function reportUnsupportedDialect(resource: Resource, registry: Registry, problems: ProblemList): void {
  const uri = isJsonObject(resource.value) ? resource.value.$schema : undefined;
  if (typeof uri !== "string") return;
  const refuse = (message: string): void => {
    const origin = { file: resource.document.file, pointer: `${resource.pointer}/$schema` };
    problems.add(origin, "unsupported-schema", message, `Use one of ${dialects.join(", ")}.`);
  };
  const dialect = dialectOf(uri);
  if (dialect === "unsupported") refuse(`The "$schema" ${JSON.stringify(uri)} is not a supported draft.`);
  const metaSchema = dialect ? undefined : registry.metaSchema(uri);
  if (!isJsonObject(metaSchema) || !isJsonObject(metaSchema.$vocabulary)) return;
  const listed = Object.keys(metaSchema.$vocabulary).map((vocabulary) => vocabulary.split("/").at(-1));
  if (!assertingVocabularies.every((vocabulary) => listed.includes(vocabulary))) {
    refuse('A meta-schema whose "$vocabulary" leaves out standard keywords is not supported.');
  }
}
