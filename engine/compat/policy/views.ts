import type { Schema } from "@eventwright/model/schema";
import type { Budget } from "../logic/budget.ts";
import { pairVariants } from "../logic/pair-variants.ts";
import type { Branch, Part } from "../logic/parts.ts";
import { mayAccept, type Term } from "../logic/term.ts";
import type { Translator } from "../logic/translator.ts";

/** What a consumer knows of a value in one branch of a schema, or outside all branches. */
export interface View {
  branch: Branch | undefined;
  guard: Term;
  /** The parts of this very branch. */
  own: Part[];
  /** With those of the branches around it. */
  all: Part[];
}

export function viewsOf(parts: Part[], budget: Budget): View[] {
  const views = new Map<Branch | undefined, View>();
  for (const part of parts) {
    const view = views.get(part.branch) ?? { branch: part.branch, guard: part.guard, own: [], all: [] };
    views.set(part.branch, view);
    view.own.push(part);
  }
  for (const view of views.values()) {
    // A branch comes after the one around it, which therefore has its parts by now.
    view.all = view.own.concat((view.branch && views.get(view.branch.parent)?.all) ?? []);
    budget.spend(view.all.length);
  }
  return [...views.values()];
}

/** The views of the variants that a value of this kind can be. */
export function variantsAmong(views: View[], kind: number): View[] {
  return views.filter(({ branch }) => branch?.union && mayAccept(branch.test, kind));
}

/** For each old variant, the new one that it became. */
export function successorsOf(olds: View[], news: View[], translator: Translator): Map<View, View> {
  return pairVariants(olds, news, schemaOfBranch, translator);
}

export function schemaOfBranch({ own }: View): Schema {
  return (own[0] as Part).schema;
}

export function rivalsOf(branch: Branch | undefined, kind: number): Term[] {
  return branch?.rivals?.().filter((rival) => mayAccept(rival, kind)) ?? [];
}

/** The branch, and then those around it. */
export function outwardFrom(branch: Branch | undefined): Branch[] {
  return branch ? [branch, ...outwardFrom(branch.parent)] : [];
}

/** Whether it is another variant of a union that the branch is in. */
export function isRival(other: Branch | undefined, branch: Branch | undefined): boolean {
  if (!other?.union) return false;
  return outwardFrom(branch).some((one) => one !== other && one.union === other.union && one.parent === other.parent);
}

/** The parts that are in no rival of the view, other than in those that are `spared`. */
export function withoutRivals(parts: Part[], { branch }: View, budget: Budget, spared: View[] = []): Part[] {
  budget.spend(parts.length);
  const isLeftOut = (other: Branch): boolean => isRival(other, branch) && !spared.some((one) => one.branch === other);
  return parts.filter((part) => !outwardFrom(part.branch).some(isLeftOut));
}
