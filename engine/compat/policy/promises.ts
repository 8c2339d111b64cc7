import { appendPointer } from "@eventwright/model/pointer";
import type { Origin, Schema } from "@eventwright/model/schema";
import { listed, whoseTag } from "../breaks/describe.ts";
import type { PlacedFinding } from "../compare.ts";
import type { Context, Direction } from "../context.ts";
import { childrenOf, declares, declaringParts, type Part, schemasOf } from "../logic/parts.ts";
import { separatingTags, tagsOf } from "../logic/tags.ts";
import { Kind, type Term } from "../logic/term.ts";
import { counterpartOf, nullableAmong, originIn, subjectOf } from "../places.ts";
import type { Rule } from "../rules.ts";
import type { Solver } from "../solver/solver.ts";
import { unproven } from "../unproven.ts";
import type { Heir, Place } from "./succession.ts";
import { rivalsOf, type View } from "./views.ts";

/** A property that a view of the old schema declares or requires. */
interface Field {
  place: Place;
  view: View;
  heir: Heir;
  name: string;
  /** The new parts in which to locate a finding. */
  home(): Part[];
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

  /** Returns whether the property is still there. */
  checkProperty(field: Field): boolean {
    if (this.checkDeclared(field)) return false;
    this.checkRequired(field);
    this.checkNotNull(field);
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
        origin: () => originIn(others[0]?.schema ?? this.counterpart(schema, place.newParts, place), "x-unit"),
      });
    }
  }

  private checkDeclared({ place, view, heir, name, home }: Field): boolean {
    const { terms } = this.context;
    const owner = view.own.find(({ schema }) => declares(schema, name))?.schema;
    const declared = terms.or(heir.parts.filter(({ schema }) => declares(schema, name)).map(({ guard }) => guard));
    if (!owner || declared === terms.anything) return false;
    const before = terms.and([place.old, view.guard, terms.has(name)]);
    if (!this.solver.mayHold(before)) return false;
    // Where some branches still declare it, only values that had it before can show that it is lost.
    const had = this.solver.mayHold(terms.and([heir.values, declared])) ? [before, place.sent] : [];
    return this.reportIfAny([heir.values, terms.not(declared), ...had], {
      rule: "property-removed",
      pointer: appendPointer(place.pointer, name),
      change: `was removed${inVariant(view, "from")}, but consumers on ${this.context.oldLabel} read it`,
      fix: "Keep it, and mark it as deprecated.",
      origin: () => originIn(this.counterpart(owner, home(), place), "properties", name),
    });
  }

  private checkRequired({ place, view, heir, name, home }: Field): void {
    const { terms } = this.context;
    const owner = view.own.find(({ schema }) => schema.required?.includes(name))?.schema;
    // A union such as "has a or has b" constrains the object, and promises neither property.
    const isBareChoice =
      rivalsOf(view.branch, Kind.object).length > 0 && !view.own.some(({ schema }) => schema.properties);
    const isStillRequired = heir.parts.some(({ schema, branch }) => !branch && schema.required?.includes(name));
    if (!owner || isBareChoice || isStillRequired) return;
    const lacking = terms.and([heir.values, terms.not(terms.required(name)), terms.not(heir.excused)]);
    if (!this.solver.mayHold(lacking) || !this.solver.mayHold(terms.and([place.old, view.guard, terms.has(name)])))
      return;
    this.reportIfAny([lacking], {
      rule: "required-removed",
      pointer: appendPointer(place.pointer, name),
      change: `is no longer required${inVariant(view, "in")}, but consumers on ${this.context.oldLabel} count on it`,
      fix: "Keep it required.",
      origin: () => originIn(this.counterpart(owner, home(), place), "properties", name),
    });
  }

  private checkNotNull({ place, view, heir, name, home }: Field): void {
    const { terms, translator } = this.context;
    const rejectsNull = ({ schema }: Part): boolean => !this.solver.holds(translator.of(schema), null);
    const children = childrenOf(heir.parts, name, terms);
    if (children.some((child) => !child.branch && rejectsNull(child))) return;
    if (!view.own.some(({ schema }) => declares(schema, name)) || !childrenOf(view.own, name, terms).some(rejectsNull))
      return;
    if (!this.solver.mayHold(terms.and([place.old, view.guard, terms.has(name)]))) return;
    const isNull = terms.and([terms.required(name), terms.property(name, terms.kind(Kind.null))]);
    const declared = terms.or(children.map(({ guard }) => guard));
    this.reportIfAny([heir.values, isNull, declared, terms.not(heir.excused)], {
      rule: "nullable-added",
      pointer: appendPointer(place.pointer, name),
      change: `can now be null${inVariant(view, "in")}, but consumers on ${this.context.oldLabel} count on a value`,
      fix: "Keep null out.",
      origin: () => {
        const atHome = childrenOf(home(), name, terms);
        const schemas = schemasOf([...atHome, ...children].filter((child) => !rejectsNull(child)));
        const nullable = nullableAmong(schemasOf(declaringParts(schemas, translator)));
        return (nullable ?? schemas[0] ?? this.context.next.root.schema).origin;
      },
    });
  }

  private counterpart(old: Schema, parts: Part[], place: Place): Schema {
    // Without a schema for the place, the pointer keeps the origins of different findings apart.
    return (
      counterpartOf(old, schemasOf(parts)) ?? {
        origin: originIn(this.context.next.root.schema, place.pointer),
      }
    );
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

/** Names the view's variant, if it has a tag to go by. */
function inVariant({ branch }: View, preposition: string): string {
  const [name] = branch ? rivalsOf(branch, Kind.object).flatMap((rival) => separatingTags(branch.test, rival)) : [];
  const tag = branch && name !== undefined && tagsOf(branch.test).get(name);
  return tag ? ` ${preposition} the variant ${whoseTag(name, [...tag.values.values()])}` : "";
}
