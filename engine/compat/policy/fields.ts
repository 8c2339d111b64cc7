import { appendPointer } from "@eventwright/model/pointer";
import type { Schema } from "@eventwright/model/schema";
import { subschemas } from "@eventwright/model/subschemas";
import type { PlacedFinding } from "../compare.ts";
import { type Context, type Direction, PairKeys } from "../context.ts";
import {
  childrenOf,
  containedItems,
  declares,
  declaringParts,
  namesOf,
  type Part,
  schemasOf,
  unevaluatedChildren,
} from "../logic/parts.ts";
import { areToldApart } from "../logic/tags.ts";
import { Kind, type Term } from "../logic/term.ts";
import { Solver } from "../solver/solver.ts";
import { reasonFor, unproven } from "../unproven.ts";
import { declaredOnly } from "./declared-only.ts";
import { Promises } from "./promises.ts";
import { type Heir, type Place, Succession } from "./succession.ts";
import type { View } from "./views.ts";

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
    const succession = new Succession(place, this.context, this.solver);
    for (const view of succession.views) {
      if (succession.isUnchanged(view)) continue;
      const home = (): Part[] => succession.homeOf(view);
      for (const name of namesOf(view.own)) {
        const heir = !this.isUntouched(place, view, name) && succession.heirOf(view, name);
        if (heir && this.promises.checkProperty({ place, view, heir, name, home }))
          this.descend(place, view, heir, name, name);
      }
      for (const [step, segment] of this.unnamedSteps(view, place)) {
        const heir = childrenOf(view.own, step, terms).length > 0 && succession.heirOf(view, step);
        if (heir) this.descend(place, view, heir, step, segment);
      }
    }
    const [before, after] = [containedItems(oldParts), containedItems(place.newParts)];
    if (before.length > 0 && after.length > 0 && !this.context.same.test(before, after))
      this.plan({ olds: before, always: after, either: [], pointer: appendPointer(pointer, "*") });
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

  private descend(place: Place, view: View, heir: Heir, step: string | number, segment: string | number): void {
    const { terms, same } = this.context;
    if (childrenOf(view.own, step, terms).length === 0) return;
    const olds = schemasOf(childrenOf(view.all, step, terms));
    const children = this.counterparts(olds, place, heir, step);
    const pointer = appendPointer(place.pointer, segment);
    const certain = schemasOf(children.filter(({ branch }) => !branch));
    const isAllCertain = children.length > 0 && children.every(({ branch }) => !branch);
    // What holds for every value no branch can take back, though it could state another unit.
    if (same.test(olds, certain) && (isAllCertain || !statesUnit(olds))) return;
    if (isAllCertain && !view.branch) {
      this.plan({ olds, always: certain, either: [], pointer });
      return;
    }

    const mayBe = (term: Term): boolean => this.solver.mayHold(term);
    const present = typeof step === "string" ? terms.has(step) : terms.size(Kind.array, step + 1, false);
    const any = terms.and([heir.values, present]);
    // The values that were of this view before tell best which branches it became.
    const kept = children.some(({ branch }) => branch) ? [terms.and([any, place.old, view.guard, place.sent])] : [];
    const values = [...kept, any].find(mayBe);
    if (!values) return;
    const possible = children.filter(({ guard }) => typeof step === "number" || !areToldApart(values, guard));
    const always = possible.filter(({ guard }) => !mayBe(terms.and([values, terms.not(guard)])));
    const sometimes = possible.filter((child) => !always.includes(child) && mayBe(terms.and([values, child.guard])));
    const either = schemasOf(sometimes);
    const noneApplies = terms.and([values, ...sometimes.map(({ guard }) => terms.not(guard))]);
    if (either.length > 0 && mayBe(noneApplies)) either.push(this.unconstrained);
    if (either.length === 0 && same.test(olds, schemasOf(always))) return;

    this.plan({ olds, always: schemasOf(always), either, pointer });
  }

  /** An `unevaluated…` keyword that a branch overrides still holds outside that branch, and is compared with its like. */
  private counterparts(olds: Schema[], { oldParts }: Place, { parts }: Heir, step: string | number): Part[] {
    const { terms } = this.context;
    const isOverridden = !childrenOf(oldParts, step, terms).some(({ schema }) => olds.includes(schema));
    return isOverridden ? unevaluatedChildren(parts, step) : childrenOf(parts, step, terms);
  }

  private plan(visit: Visit): void {
    const key = `${this.keys.of(visit.olds, visit.always)} ${this.keys.of(visit.either, [])}`;
    if (!this.visits.has(key)) this.visits.set(key, visit);
  }
}

/** At any depth. */
function statesUnit(schemas: Schema[]): boolean {
  const reached = new Set(schemas);
  for (const schema of reached) {
    if (schema.unit !== undefined) return true;
    for (const inner of subschemas(schema)) reached.add(inner);
    if (schema.ref) reached.add(schema.ref.schema);
  }
  return false;
}
