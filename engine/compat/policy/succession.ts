import type { Context } from "../context.ts";
import { type Branch, type Part, schemasOf } from "../logic/parts.ts";
import { hasTags, separatingTags, tagsOf } from "../logic/tags.ts";
import { conjuncts, Kind, type Term } from "../logic/term.ts";
import type { Solver } from "../solver/solver.ts";
import {
  isRival,
  outwardFrom,
  rivalsOf,
  schemaOfBranch,
  successorsOf,
  type View,
  variantsAmong,
  viewsOf,
  withoutRivals,
} from "./views.ts";

/** One place in the payload, as the two schemas describe it. */
export interface Place {
  pointer: string;
  old: Term;
  next: Term;
  oldParts: Part[];
  newParts: Part[];
  /** The values without properties that only the new schema declares. */
  sent: Term;
}

/** What became of a view of the old schema. */
export interface Heir {
  /** The new values that a consumer takes for that view. */
  values: Term;
  /** The new parts that describe them. */
  parts: Part[];
  /** The values that the old schema allowed under another view, and so without this one's promises. */
  excused: Term;
}

interface Variants {
  olds: Map<Branch | undefined, View>;
  news: View[];
  successors: Map<View, View>;
  /** Those of the variants that no tag identifies. */
  heirs: Map<View, Heir | undefined>;
}

/** Works out, for one place, which of the new values and parts stand for each view of the old schema. */
export class Succession {
  readonly views: View[];
  private readonly newViews: View[];
  private readonly place: Place;
  private readonly context: Context;
  private readonly solver: Solver;
  private readonly variantsByKind = new Map<number, Variants>();
  private readonly hasGainedVariants: boolean;

  constructor(place: Place, context: Context, solver: Solver) {
    this.views = viewsOf(place.oldParts, context.terms.budget);
    this.newViews = viewsOf(place.newParts, context.terms.budget);
    this.place = place;
    this.context = context;
    this.solver = solver;
    const hasVariants = (parts: Part[]): boolean =>
      parts.some(({ branch }) => rivalsOf(branch, Kind.object).length > 0);
    this.hasGainedVariants = !hasVariants(place.oldParts) && hasVariants(place.newParts);
  }

  /** A shortcut for most branches of most changes: the new schema has the same one, and no rival takes its tags. */
  isUnchanged(view: View): boolean {
    const { terms, same } = this.context;
    const isTagged = (branch: Branch | undefined): boolean => {
      const rivals = rivalsOf(branch, Kind.object);
      terms.budget.spend(rivals.length);
      return rivals.every((rival) => separatingTags((branch as Branch).test, rival).length > 0);
    };
    if (!view.branch) return false;
    terms.budget.spend(this.newViews.length >> 3);
    return this.newViews.some(
      (other) =>
        other.guard === view.guard &&
        other.branch !== undefined &&
        same.test([schemaOfBranch(view)], [schemaOfBranch(other)]) &&
        (isTagged(other.branch) || !isTagged(view.branch)),
    );
  }

  /**
   * The heir of a view, whatever has become of the property or item `step`. A variant is known by its tags where they
   * tell it from all its rivals, and otherwise by its likeness. Undefined if it is unchanged or gone.
   */
  heirOf(view: View, step: string | number): Heir | undefined {
    const { place } = this;
    const { terms } = this.context;
    const kind = typeof step === "number" ? Kind.array : Kind.object;
    const tests = [place.next, terms.kind(kind), this.gainedTags(view, step)];
    let untagged: Branch | undefined;
    for (const branch of outwardFrom(view.branch)) {
      const isUsable = (tag: string): boolean => tag !== step && !this.hasLostTag(branch, tag);
      const separators = rivalsOf(branch, kind).map((rival) =>
        kind === Kind.object ? separatingTags(branch.test, rival).filter(isUsable) : [],
      );
      terms.budget.spend(separators.length);
      tests.push(branch.union ? hasTags(branch.test, new Set(separators.flat()), terms) : branch.test);
      if (separators.some((names) => names.length === 0)) untagged ??= branch;
    }
    const heir = untagged ? this.untaggedHeir(untagged, kind, step) : this.heirWith(terms.anything);
    return heir && { ...heir, values: terms.and([...tests, heir.values]) };
  }

  /** The new parts where a change to the view was made. */
  homeOf(view: View): Part[] {
    const successor = outwardFrom(view.branch).flatMap((branch) => this.successorOf(branch) ?? [])[0];
    return successor ? withoutRivals(this.place.newParts, successor, this.context.terms.budget) : this.place.newParts;
  }

  private successorOf(branch: Branch): View | undefined {
    const { olds, successors } = this.variants(Kind.object);
    const old = olds.get(branch);
    return old && successors.get(old);
  }

  private hasLostTag(branch: Branch, tag: string): boolean {
    const successor = this.successorOf(branch);
    return successor !== undefined && !tagsOf(successor.guard).has(tag);
  }

  /** Where only the new schema has variants, the old tags say which of them the consumer knows. */
  private gainedTags(view: View, step: string | number): Term {
    const { terms, translator } = this.context;
    if (!this.hasGainedVariants || typeof step === "number") return terms.anything;
    const known = translator.all(schemasOf(view.all));
    const tags = this.place.newParts.flatMap(({ guard }) => separatingTags(known, guard));
    return hasTags(known, new Set(tags.filter((tag) => tag !== step)), terms);
  }

  private untaggedHeir(branch: Branch, kind: number, step: string | number): Heir | undefined {
    const { terms } = this.context;
    const variants = this.variants(kind);
    const old = variants.olds.get(branch);
    if (!old) return undefined;
    if (!variants.heirs.has(old)) variants.heirs.set(old, this.findHeir(old, kind, variants));
    const heir = variants.heirs.get(old);
    if (!heir || variants.news.length > 0) return heir;
    // With the union gone, a consumer goes by what else the value has.
    return this.heirWith(terms.and(conjuncts(branch.test).filter((term) => isShapeApartFrom(term, step))));
  }

  private findHeir(old: View, kind: number, { olds, news, successors }: Variants): Heir | undefined {
    const { place } = this;
    const { terms, same } = this.context;
    const successor = successors.get(old);
    const rivals = [...olds.values()].filter(({ branch }) => isRival(branch, old.branch));
    const stored = terms.and([terms.kind(kind), place.old, place.sent, old.guard]);
    if (!successor) {
      // The search for payloads reports a variant whose own values are all rejected.
      const own = terms.and([stored, ...rivals.map(({ guard }) => terms.not(guard))]);
      const isGone = this.solver.mayHold(own) && !this.solver.mayHold(terms.and([own, place.next]));
      return isGone ? undefined : this.heirWith(stored);
    }
    if (same.test([schemaOfBranch(old)], [schemaOfBranch(successor)])) return undefined;

    // Where variants were split or merged, values have moved from one to another.
    const lostBy = (one: View): Term => {
      const kept = successors.get(one)?.guard ?? terms.nothing;
      return kept === one.guard ? terms.nothing : terms.and([one.guard, terms.not(kept)]);
    };
    const lost = terms.and([stored, lostBy(old)]);
    const earlierGuards = new Map([...successors].map(([one, next]) => [next, one.guard]));
    const isTaker = (one: View): boolean =>
      isRival(one.branch, successor.branch) &&
      this.solver.mayHold(terms.and([lost, one.guard, terms.not(earlierGuards.get(one) ?? terms.nothing)]));
    const takers = this.solver.mayHold(lost) ? news.filter(isTaker) : [];
    return {
      values: terms.or([successor.guard, ...takers.map(({ guard }) => terms.and([lost, guard]))]),
      parts: withoutRivals(place.newParts, successor, terms.budget, takers),
      excused: terms.or(rivals.map(lostBy)),
    };
  }

  private heirWith(values: Term): Heir {
    return { values, parts: this.place.newParts, excused: this.place.old };
  }

  private variants(kind: number): Variants {
    let variants = this.variantsByKind.get(kind);
    if (!variants) {
      const [olds, news] = [variantsAmong(this.views, kind), variantsAmong(this.newViews, kind)];
      const successors = successorsOf(olds, news, this.context.translator);
      variants = { olds: new Map(olds.map((old) => [old.branch, old])), news, successors, heirs: new Map() };
      this.variantsByKind.set(kind, variants);
    }
    return variants;
  }
}

function isShapeApartFrom(term: Term, step: string | number): boolean {
  if (term.op === "required" || term.op === "property") return term.name !== step;
  return term.op !== "not" && term.op !== "atMostOne";
}
