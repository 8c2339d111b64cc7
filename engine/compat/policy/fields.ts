import { appendPointer } from "@eventwright/model/pointer";
import type { Schema } from "@eventwright/model/schema";
import type { PlacedFinding } from "../compare.ts";
import { type Context, type Direction, PairKeys } from "../context.ts";
import { childrenOf, declares, declaringParts, type Part, schemasOf } from "../logic/parts.ts";
import { separatingTags } from "../logic/tags.ts";
import { Kind, type Term } from "../logic/term.ts";
import { Solver } from "../solver/solver.ts";
import { reasonFor, unproven } from "../unproven.ts";
import { declaredOnly } from "./declared-only.ts";
import { type Place, Promises } from "./promises.ts";
import { hasTags, rivalsOf, selectorOf, successorOf, type View, viewsOf } from "./views.ts";

/** Walks both schemas side by side, and reports each promise to consumers that the new one takes back. */
export function findBrokenPromises(direction: Direction, context: Context): PlacedFinding[] {
  return new FieldWalk(direction, context).run();
}

/** What the schemas say of one place: all of `always`, and at least one of `either` unless that is empty. */
interface Visit {
  olds: Schema[];
  always: Schema[];
  either: Schema[];
  pointer: string;
}

class FieldWalk {
  private readonly direction: Direction;
  private readonly context: Context;
  private readonly solver: Solver;
  private readonly promises: Promises;
  private readonly keys = new PairKeys();
  /** By key. Taken in order, so that a shared schema is reported at the shallowest place that uses it. */
  private readonly visits = new Map<string, Visit>();
  private readonly unconstrained: Schema;

  constructor(direction: Direction, context: Context) {
    this.direction = direction;
    this.context = context;
    this.solver = new Solver(context.terms);
    this.promises = new Promises(direction, context, this.solver);
    this.unconstrained = { origin: context.next.root.schema.origin };
  }

  run(): PlacedFinding[] {
    const { old, next, terms } = this.context;
    terms.budget.refill();
    this.visits.set("", { olds: [old.root.schema], always: [next.root.schema], either: [], pointer: "" });
    for (const visit of this.visits.values()) {
      try {
        this.visit(visit);
      } catch (error) {
        const schema = visit.always[0] ?? next.root.schema;
        return [...this.promises.findings, unproven(reasonFor(error), visit.pointer, schema, this.direction)];
      }
    }
    return this.promises.findings;
  }

  private visit({ olds, always, either, pointer }: Visit): void {
    const { terms, translator } = this.context;
    const news = either.length > 0 ? [...always, { origin: (either[0] as Schema).origin, anyOf: either }] : always;
    const oldParts = declaringParts(olds, translator);
    const place: Place = {
      pointer,
      old: translator.all(olds),
      next: translator.all(news),
      oldParts,
      newParts: declaringParts(news, translator),
      sent: declaredOnly(olds, news, this.context),
    };
    this.promises.checkUnit(place);
    for (const view of viewsOf(oldParts)) {
      const names = view.own.flatMap(({ schema }) => [
        ...(schema.properties?.keys() ?? []),
        ...(schema.required ?? []),
      ]);
      for (const name of new Set(names)) {
        if (this.isUntouched(place, view, name)) continue;
        const selected = terms.and([place.next, this.selector(place, view, name)]);
        if (this.promises.checkProperty(place, view, name, selected)) this.descend(place, view, name, name, selected);
      }
      for (const [step, segment] of this.unnamedSteps(view, place)) {
        const kind = typeof step === "number" ? Kind.array : Kind.object;
        this.descend(
          place,
          view,
          step,
          segment,
          terms.and([place.next, selectorOf(view, kind, step, place.sent, terms)]),
        );
      }
    }
  }

  /** A shortcut for most properties of most changes: the new schema says the same of it, for every value. */
  private isUntouched({ newParts }: Place, { all }: View, name: string): boolean {
    const { terms, same } = this.context;
    const isRequiredBy = (parts: Part[]): boolean => parts.some(({ schema }) => schema.required?.includes(name));
    const certain = newParts.filter(({ branch }) => !branch);
    if (!certain.some(({ schema }) => declares(schema, name))) return false;
    if (isRequiredBy(all) && !isRequiredBy(certain)) return false;
    const children = childrenOf(newParts, name, terms);
    if (children.some(({ branch }) => branch)) return false;
    return same.test(schemasOf(childrenOf(all, name, terms)), schemasOf(children));
  }

  /** Where the new schema has more variants, the old tags say which of them the consumer knows. */
  private selector(place: Place, view: View, name: string): Term {
    const { terms, translator } = this.context;
    const selector = selectorOf(view, Kind.object, name, place.sent, terms);
    const hasVariants = (parts: Part[]): boolean =>
      parts.some(({ branch }) => rivalsOf(branch, Kind.object).length > 0);
    place.gainedVariants ??= !hasVariants(place.oldParts) && hasVariants(place.newParts);
    if (!place.gainedVariants) return selector;
    const known = translator.all(schemasOf(view.all));
    const tags = place.newParts.flatMap(({ guard }) => separatingTags(known, guard)).filter((tag) => tag !== name);
    return terms.and([selector, hasTags(known, new Set(tags), terms)]);
  }

  /** An index or a property name for each schema that the view gives to items or to undeclared properties. */
  private unnamedSteps(
    { own }: View,
    { oldParts, newParts }: Place,
  ): [step: string | number, segment: string | number][] {
    const { terms } = this.context;
    const all = [...oldParts, ...newParts].map(({ schema }) => schema);
    const steps: [string | number, string | number][] = [];
    const prefix = Math.max(0, ...all.map(({ prefixItems }) => prefixItems?.length ?? 0));
    for (let index = 0; index <= prefix; index++) steps.push([index, index < prefix ? index : "*"]);

    for (const { schema } of own) {
      const regions = [...(schema.patternProperties?.keys() ?? [])].map((source) => terms.pattern(source));
      const rest = schema.additionalProperties ?? schema.unevaluatedProperties;
      if (rest && !rest.never) regions.push(terms.not(terms.or(regions)));
      for (const region of regions) {
        const declared = terms.enum(all.flatMap(({ properties }) => [...(properties?.keys() ?? [])]));
        const name = this.solver.solve(terms.and([terms.kind(Kind.string), region, terms.not(declared)]));
        if (name.status === "found") steps.push([name.value as string, "*"]);
      }
    }
    return steps;
  }

  /** The new values by which to tell what became of a property or an item of the view, the most telling first. */
  private valuesWith(place: Place, view: View, step: string | number, children: Part[], selected: Term): Term[] {
    const { terms } = this.context;
    const present = typeof step === "string" ? terms.has(step) : terms.size(Kind.array, step + 1, false);
    const any = terms.and([selected, present]);
    if (children.every(({ branch }) => !branch)) return [any];
    const kept = terms.and([any, place.old, view.guard, place.sent]);
    const successor = successorOf(view, place.newParts);
    if (!successor || childrenOf(successor.all, step, terms).length === 0) return [kept, any];
    const described = terms.or(children.map(({ guard }) => guard));
    return [
      [kept, successor.guard],
      [kept, described],
      [place.next, present, successor.guard],
    ].map((all) => terms.and(all));
  }

  private descend(place: Place, view: View, step: string | number, segment: string | number, selected: Term): void {
    const { terms, same } = this.context;
    if (childrenOf(view.own, step, terms).length === 0) return;
    const olds = schemasOf(childrenOf(view.all, step, terms));
    const children = childrenOf(place.newParts, step, terms);
    const pointer = appendPointer(place.pointer, segment);
    if (children.length > 0 && children.every(({ branch }) => !branch)) {
      const always = schemasOf(children);
      if (same.test(olds, always)) return;
      if (!view.branch) {
        this.plan({ olds, always, either: [], pointer });
        return;
      }
    }

    const mayBe = (term: Term): boolean => this.solver.solve(term).status !== "none";
    const values = this.valuesWith(place, view, step, children, selected).find(mayBe);
    if (!values) return;
    const always = children.filter(({ guard }) => !mayBe(terms.and([values, terms.not(guard)])));
    const sometimes = children.filter((child) => !always.includes(child) && mayBe(terms.and([values, child.guard])));
    const either = schemasOf(sometimes);
    const noneApplies = terms.and([values, ...sometimes.map(({ guard }) => terms.not(guard))]);
    if (either.length > 0 && mayBe(noneApplies)) either.push(this.unconstrained);
    if (either.length === 0 && same.test(olds, schemasOf(always))) return;

    this.plan({ olds, always: schemasOf(always), either, pointer });
  }

  private plan(visit: Visit): void {
    const key = `${this.keys.of(visit.olds, visit.always)} ${this.keys.of(visit.either, [])}`;
    if (!this.visits.has(key)) this.visits.set(key, visit);
  }
}
