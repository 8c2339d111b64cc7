import { appendPointer } from "@eventwright/model/pointer";
import type { Origin, Schema } from "@eventwright/model/schema";
import { listed } from "../breaks/describe.ts";
import type { PlacedFinding } from "../compare.ts";
import type { Context, Direction } from "../context.ts";
import { childrenOf, declares, declaringParts, type Part, schemasOf } from "../logic/parts.ts";
import { Kind, type Term } from "../logic/term.ts";
import { counterpartOf, nullableAmong, originIn, subjectOf } from "../places.ts";
import type { Rule } from "../rules.ts";
import type { Solver } from "../solver/solver.ts";
import { unproven } from "../unproven.ts";
import { rivalsOf, successorOf, type View } from "./views.ts";

/** One place in the payload, as the two schemas describe it. */
export interface Place {
  pointer: string;
  old: Term;
  next: Term;
  oldParts: Part[];
  newParts: Part[];
  /** The values without properties that only the new schema declares. */
  sent: Term;
  gainedVariants?: boolean;
}

interface Suspicion {
  rule: Rule;
  pointer: string;
  change: string;
  fix: string;
  origin(): Origin;
}

/** As when a payload shows the change, so that its finding is the same for every event that it reaches. */
const directions: Partial<Record<Rule, Direction>> = {
  "property-removed": "backward",
  "required-removed": "forward",
  "nullable-added": "forward",
};

/** Checks what consumers rely on although no payload becomes invalid: that a field is there, and means the same. */
export class Promises {
  readonly findings: PlacedFinding[] = [];
  private readonly direction: Direction;
  private readonly context: Context;
  private readonly solver: Solver;

  constructor(direction: Direction, context: Context, solver: Solver) {
    this.direction = direction;
    this.context = context;
    this.solver = solver;
  }

  /** `selected` is the new values that a consumer takes for this view. Returns whether the property is still there. */
  checkProperty(place: Place, view: View, name: string, selected: Term): boolean {
    if (this.checkDeclared(place, view, name, selected)) return false;
    this.checkRequired(place, view, name, selected);
    this.checkNotNull(place, view, name, selected);
    return true;
  }

  checkUnit(place: Place): void {
    const { terms } = this.context;
    const stating = (parts: Part[]): Part[] => parts.filter(({ schema }) => schema.unit !== undefined);
    const [olds, news] = [stating(place.oldParts), stating(place.newParts)];
    const states = (parts: Part[], unit?: string): Term =>
      terms.or(parts.filter(({ schema }) => unit === undefined || schema.unit === unit).map(({ guard }) => guard));
    for (const { schema, guard } of olds) {
      const others = news.filter((part) => part.schema.unit !== schema.unit);
      const gained = others.map((part) => terms.and([part.guard, terms.not(states(olds, part.schema.unit))]));
      const changed = terms.or([terms.not(states(news, schema.unit)), ...gained]);
      // With no value in common, as when the type changed too, the units are compared on their own.
      const shared = terms.and([place.old, guard, place.next]);
      const isUnitKept = news.some((part) => part.schema.unit === schema.unit);
      const values = isUnitKept || others.length === 0 ? shared : place.next;
      const units = [...new Set(others.map((part) => part.schema.unit as string))];
      this.reportIfAny([values, terms.not(terms.kind(Kind.null)), changed], {
        rule: "unit-changed",
        pointer: place.pointer,
        change: `was in ${listed([schema.unit as string])} and ${units.length > 0 ? `is now in ${listed(units)}` : "now states no unit"}, so consumers would misread it`,
        fix: "Keep the unit, and add a new property for another one.",
        origin: () => originIn(others[0]?.schema ?? this.home(place, schema), "x-unit"),
      });
    }
  }

  private checkDeclared(place: Place, view: View, name: string, selected: Term): boolean {
    const { terms } = this.context;
    const owner = view.own.find(({ schema }) => declares(schema, name))?.schema;
    const declared = terms.or(place.newParts.filter(({ schema }) => declares(schema, name)).map(({ guard }) => guard));
    if (!owner || declared === terms.anything) return false;
    const before = terms.and([place.old, view.guard, terms.has(name)]);
    if (!this.mayBe(before)) return false;
    // An untagged variant that is narrowed loses values to its rivals, which removes none of its properties.
    if (successorOf(view, place.newParts)?.all.some(({ schema }) => declares(schema, name))) return false;
    // Where some branches still declare it, only values that had it before can show that it is lost.
    const had = this.mayBe(terms.and([selected, declared])) ? [before, place.sent] : [];
    return this.reportIfAny([selected, terms.not(declared), ...had], {
      rule: "property-removed",
      pointer: appendPointer(place.pointer, name),
      change: `was removed, but consumers on ${this.context.oldLabel} read it`,
      fix: "Keep it, and mark it as deprecated.",
      origin: () => originIn(this.home(place, owner), "properties", name),
    });
  }

  private checkRequired(place: Place, view: View, name: string, selected: Term): void {
    const { terms } = this.context;
    const owner = view.own.find(({ schema }) => schema.required?.includes(name))?.schema;
    // A union such as "has a or has b" constrains the object, and promises neither property.
    const isBareChoice =
      rivalsOf(view.branch, Kind.object).length > 0 && !view.own.some(({ schema }) => schema.properties);
    const isStillRequired = place.newParts.some(({ schema, branch }) => !branch && schema.required?.includes(name));
    if (!owner || isBareChoice || isStillRequired) return;
    const lacking = terms.and([selected, terms.not(terms.required(name)), terms.not(place.old)]);
    if (!this.mayBe(lacking) || !this.mayBe(terms.and([place.old, view.guard, terms.has(name)]))) return;
    this.reportIfAny([lacking], {
      rule: "required-removed",
      pointer: appendPointer(place.pointer, name),
      change: `is no longer required, but consumers on ${this.context.oldLabel} count on it`,
      fix: "Keep it required.",
      origin: () => originIn(this.home(place, owner), "properties", name),
    });
  }

  private checkNotNull(place: Place, view: View, name: string, selected: Term): void {
    const { terms, translator } = this.context;
    const rejectsNull = ({ schema }: Part): boolean => !this.solver.holds(translator.of(schema), null);
    const children = childrenOf(place.newParts, name, terms);
    if (children.some((child) => !child.branch && rejectsNull(child))) return;
    if (!view.own.some(({ schema }) => declares(schema, name)) || !childrenOf(view.own, name, terms).some(rejectsNull))
      return;
    if (!this.mayBe(terms.and([place.old, view.guard, terms.has(name)]))) return;
    const schemas = schemasOf(children.filter((child) => !rejectsNull(child)));
    const isNull = terms.and([terms.required(name), terms.property(name, terms.kind(Kind.null))]);
    const declared = terms.or(children.map(({ guard }) => guard));
    this.reportIfAny([selected, isNull, declared, terms.not(place.old)], {
      rule: "nullable-added",
      pointer: appendPointer(place.pointer, name),
      change: `can now be null, but consumers on ${this.context.oldLabel} count on a value`,
      fix: "Keep null out.",
      origin: () =>
        (nullableAmong(schemasOf(declaringParts(schemas, translator))) ?? schemas[0] ?? this.context.next.root.schema)
          .origin,
    });
  }

  private home(place: Place, old: Schema): Schema {
    // Without a schema for the place, the pointer keeps the origins of different findings apart.
    return (
      counterpartOf(old, schemasOf(place.newParts)) ?? {
        origin: originIn(this.context.next.root.schema, place.pointer),
      }
    );
  }

  private mayBe(term: Term): boolean {
    return this.solver.solve(term).status !== "none";
  }

  /** Reports the suspicion unless it is proved that no value meets all the conditions. */
  private reportIfAny(conditions: Term[], { rule, pointer, change, fix, origin }: Suspicion): boolean {
    const direction = directions[rule] ?? this.direction;
    const outcome = this.solver.solve(this.context.terms.and(conditions));
    if (outcome.status === "unknown")
      this.findings.push(unproven(outcome.reason, pointer, { origin: origin() }, direction));
    if (outcome.status !== "found") return false;
    const message = `${subjectOf(pointer)} ${change}.`;
    this.findings.push({
      rule,
      severity: "error",
      direction,
      pointer,
      message,
      fix,
      upgradeFirst: "consumers",
      origin: origin(),
    });
    return true;
  }
}
