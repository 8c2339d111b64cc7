import type { Json, JsonObject } from "@eventwright/model/json";
import { holds } from "../logic/evaluate.ts";
import { areToldApart, listedValues, shareNoValue } from "../logic/tags.ts";
import { Kind, kindOf, type Term } from "../logic/term.ts";
import type { Terms } from "../logic/terms.ts";

/** Rewrites terms for values of one kind, which leaves `and`, `not`, deferred terms and that kind's operators. */
export class Specialiser {
  private readonly terms: Terms;
  private readonly kind: number;
  private readonly done = new Map<Term, Term>();

  constructor(terms: Terms, kind: number) {
    this.terms = terms;
    this.kind = kind;
  }

  of(term: Term): Term {
    if (term.mustAccept & this.kind) return this.terms.anything;
    if (!(term.mayAccept & this.kind)) return this.terms.nothing;
    if (term.op === "not") return this.terms.not(this.of(term.term));
    if (term.op !== "and" && term.op !== "atMostOne" && term.op !== "enum") return term;
    let result = this.done.get(term);
    if (!result) {
      if (term.op === "enum") result = this.kind & (Kind.array | Kind.object) ? this.spellOut(term.values) : term;
      else if (term.op === "atMostOne") result = this.noTwoOf(term.members.map((member) => this.of(member)));
      else result = this.terms.and(term.members.map((member) => this.of(member)));
      this.done.set(term, result);
    }
    return result;
  }

  private noTwoOf(variants: Term[]): Term {
    const { terms } = this;
    const possible = variants.filter((variant) => variant !== terms.nothing);
    const overlaps: Term[] = [];
    for (const [index, first] of possible.entries()) {
      terms.budget.spend(index >> 2);
      for (const second of possible.slice(0, index)) {
        if (this.areDisjoint(first, second)) continue;
        terms.budget.spend(20);
        overlaps.push(terms.and([first, second]));
      }
    }
    return terms.not(terms.or(overlaps));
  }

  private areDisjoint(a: Term, b: Term): boolean {
    if (this.kind === Kind.object)
      return areToldApart(a, b) || this.forbidsRequired(a, b) || this.forbidsRequired(b, a);
    const [first, second] = [listedValues(a), listedValues(b)];
    return first !== undefined && second !== undefined && shareNoValue(first, second);
  }

  /** Whether one term is closed to a property that the other requires. */
  private forbidsRequired(closed: Term, other: Term): boolean {
    const { nothing, budget } = this.terms;
    if (closed.op !== "and" || other.op !== "and") return false;
    return closed.members.some(
      (ban) =>
        ban.op === "members" &&
        ban.term === nothing &&
        other.members.some((member) => member.op === "required" && holds(ban.names, member.name, budget)),
    );
  }

  /** Says "is one of these arrays or objects" with the operators that their solvers know. */
  private spellOut(values: Map<string, Json>): Term {
    const { terms, kind } = this;
    const exactly = (value: Json): Term => {
      const members = Array.isArray(value)
        ? value.map((item, index) => terms.item(index, terms.enum([item])))
        : Object.entries(value as JsonObject).map(([name, member]) =>
            terms.and([terms.required(name), terms.property(name, terms.enum([member]))]),
          );
      terms.budget.spend(members.length);
      return terms.and([...members, terms.size(kind, members.length, false), terms.size(kind, members.length, true)]);
    };
    return terms.or([...values.values()].filter((value) => kindOf(value) === kind).map(exactly));
  }
}
