import type { Branch, Part } from "../logic/parts.ts";
import { separatingTags, tagsOf } from "../logic/tags.ts";
import { conjuncts, Kind, type Term } from "../logic/term.ts";
import type { Terms } from "../logic/terms.ts";
import { bestOf } from "../places.ts";

/** What a consumer knows of a value in one branch of the old schema, or outside all branches. */
export interface View {
  branch: Branch | undefined;
  guard: Term;
  /** The parts of this very branch. */
  own: Part[];
  /** With those of the branches around it. */
  all: Part[];
}

export function viewsOf(parts: Part[]): View[] {
  const views = new Map<Branch | undefined, View>();
  for (const part of parts) {
    const view = views.get(part.branch) ?? { branch: part.branch, guard: part.guard, own: [], all: [] };
    views.set(part.branch, view);
    view.own.push(part);
  }
  for (const view of views.values()) {
    view.all = [...view.own];
    for (let inner = view.branch; inner; inner = inner.parent) view.all.push(...(views.get(inner.parent)?.own ?? []));
  }
  return [...views.values()];
}

export function rivalsOf(branch: Branch | undefined, kind: number): Term[] {
  return branch?.rivals?.().filter((rival) => conjuncts(rival).every(({ mayAccept }) => mayAccept & kind)) ?? [];
}

/** Whether the view is in a variant that no tag tells from the other objects of its union. */
function isUntagged({ branch }: View): boolean {
  for (let inner = branch; inner; inner = inner.parent) {
    const { test } = inner;
    if (rivalsOf(inner, Kind.object).some((rival) => separatingTags(test, rival).length === 0)) return true;
  }
  return false;
}

/** For an untagged variant: the new variant most like it. Values cannot say, since such variants often overlap. */
export function successorOf(view: View, newParts: Part[]): View | undefined {
  if (!isUntagged(view)) return undefined;
  const namesOf = ({ own }: View): string[] => own.flatMap(({ schema }) => [...(schema.properties?.keys() ?? [])]);
  const traits = new Set([...namesOf(view), ...conjuncts(view.guard)]);
  const likeness = (other: View): number =>
    [...namesOf(other), ...conjuncts(other.guard)].reduce(
      (sum: number, trait) => sum + (traits.has(trait) ? 2 : -1),
      0,
    );
  const variants = viewsOf(newParts).filter(({ branch, guard }) => branch?.rivals && guard.mayAccept & Kind.object);
  return bestOf(variants, likeness);
}

/**
 * The values that a consumer would take for this view, whatever has become of the property `ignored`. It goes by
 * the tags of a variant where they tell it from its rivals, and otherwise by its whole shape, under `fallback`.
 */
export function selectorOf(view: View, kind: number, ignored: string | number, fallback: Term, terms: Terms): Term {
  const tests = [terms.kind(kind)];
  for (let branch = view.branch; branch; branch = branch.parent) {
    const { test } = branch;
    if (!branch.rivals) {
      tests.push(test);
      continue;
    }
    const separators = rivalsOf(branch, kind).map((rival) =>
      kind === Kind.object ? separatingTags(test, rival).filter((name) => name !== ignored) : [],
    );
    terms.budget.spend(separators.length);
    if (separators.every((names) => names.length > 0)) tests.push(hasTags(test, new Set(separators.flat()), terms));
    else tests.push(fallback, ...conjuncts(test).filter((term) => isShapeApartFrom(term, ignored)));
  }
  return terms.and(tests);
}

/** The objects that have these tags, with values that the term lists. */
export function hasTags(term: Term, names: Iterable<string>, terms: Terms): Term {
  const tests = [...names].flatMap((name) => {
    const values = tagsOf(term).get(name)?.values;
    return values ? [terms.required(name), terms.property(name, terms.enum([...values.values()]))] : [];
  });
  return terms.and(tests);
}

function isShapeApartFrom(term: Term, ignored: string | number): boolean {
  if (term.op === "required" || term.op === "property") return term.name !== ignored;
  return term.op !== "not" && term.op !== "atMostOne";
}
