import type { Json } from "@eventwright/model/json";
import { conjuncts, type Term } from "./term.ts";
import type { Terms } from "./terms.ts";

/** A property with a fixed set of values, such as the `kind` that tells the variants of a union apart. */
export interface Tag {
  values: Map<string, Json>;
  required: boolean;
}

const cache = new WeakMap<Term, Map<string, Tag>>();

/** The list that the term takes all its values from, if it has one. */
export function listedValues(term: Term): Map<string, Json> | undefined {
  if (term.op === "enum") return term.values;
  return conjuncts(term).find((member) => member.op === "enum")?.values;
}

export function tagsOf(term: Term): Map<string, Tag> {
  let tags = cache.get(term);
  if (!tags) {
    tags = new Map();
    const members = conjuncts(term);
    const required = new Set(members.flatMap((member) => (member.op === "required" ? member.name : [])));
    for (const member of members) {
      if (member.op !== "property") continue;
      const values = listedValues(member.term);
      if (values && values.size < (tags.get(member.name)?.values.size ?? Infinity)) {
        tags.set(member.name, { values, required: required.has(member.name) });
      }
    }
    cache.set(term, tags);
  }
  return tags;
}

export function shareNoValue(a: Map<string, Json>, b: Map<string, Json>): boolean {
  for (const key of a.keys()) if (b.has(key)) return false;
  return true;
}

/** The tags for which the two terms have no value in common. */
export function separatingTags(a: Term, b: Term): string[] {
  const names: string[] = [];
  const others = tagsOf(b);
  for (const [name, { values }] of tagsOf(a)) {
    const other = others.get(name);
    if (other && shareNoValue(values, other.values)) names.push(name);
  }
  return names;
}

/** Whether their tags show that no object satisfies both terms. */
export function areToldApart(a: Term, b: Term): boolean {
  return separatingTags(a, b).some((name) => tagsOf(a).get(name)?.required || tagsOf(b).get(name)?.required);
}

/** The objects that have these tags, with values that the term lists. */
export function hasTags(term: Term, names: Iterable<string>, terms: Terms): Term {
  const tests = [...names].flatMap((name) => {
    const values = tagsOf(term).get(name)?.values;
    return values ? [terms.required(name), terms.property(name, terms.enum([...values.values()]))] : [];
  });
  return terms.and(tests);
}

/** The values that a term lists for one property. It looks through no reference, and so is quick. */
export function tagList(term: Term): Map<string, Json> | undefined {
  if (term.op !== "property") return undefined;
  if (term.term.op === "and") return term.term.members.find((member) => member.op === "enum")?.values;
  return term.term.op === "enum" ? term.term.values : undefined;
}
