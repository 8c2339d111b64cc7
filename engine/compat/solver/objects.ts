import { type JsonObject, setKey } from "@eventwright/model/json";
import { Kind, type Term } from "../logic/term.ts";
import { distinctValues } from "./distinct.ts";
import { firstFound, found, type Literal, none, type Outcome, sizeRange } from "./outcome.ts";
import type { Solver } from "./solver.ts";

/** Values that satisfy `term`, under names that satisfy `names`. */
interface Members {
  names: Term;
  term: Term;
}

/** The properties that the object has, each with what is asked of it beyond the rules for its name. */
type Present = Map<string, Term[]>;

export function findObject(literals: Literal[], solver: Solver): Outcome {
  solver.terms.budget.spend(literals.length);
  return new ObjectSearch(literals, solver).run();
}

class ObjectSearch {
  private readonly solver: Solver;
  private readonly size: { min: number; max: number };
  private readonly present: Present = new Map();
  /** For each name that a literal mentions, what its value must satisfy if it is there. */
  private readonly named = new Map<string, Term[]>();
  /** Each holds for every such member. */
  private readonly rules: Members[] = [];
  /** Each needs one such member. */
  private readonly wanted: Members[] = [];

  constructor(literals: Literal[], solver: Solver) {
    const { terms } = solver;
    this.solver = solver;
    this.size = sizeRange(literals);
    for (const { atom, positive } of literals) {
      if (atom.op === "members") {
        if (positive) this.rules.push(atom);
        else this.wanted.push({ names: atom.names, term: terms.not(atom.term) });
      } else if (atom.op === "required" || atom.op === "property") {
        const constraints = this.named.get(atom.name) ?? [];
        this.named.set(atom.name, constraints);
        if (atom.op === "property") constraints.push(positive ? atom.term : terms.not(atom.term));
        else if (!positive) constraints.push(terms.nothing);
        if (positive === (atom.op === "required")) this.present.set(atom.name, []);
      }
    }
  }

  run(): Outcome {
    if (this.size.min > this.size.max || this.present.size > this.size.max) return none;
    // The property that a negated literal is about comes last, and is the likeliest to be impossible.
    for (const name of [...this.present.keys()].reverse()) if (this.valueOf(name, []) === none) return none;
    return this.place(this.wanted, this.present);
  }

  private valueOf(name: string, extra: Term[]): Outcome {
    const { solver } = this;
    const constraints = [...(this.named.get(name) ?? []), ...extra];
    for (const rule of this.rules) if (solver.holds(rule.names, name)) constraints.push(rule.term);
    return solver.solveAt(name, solver.terms.and(constraints));
  }

  /** Gives each wanted member a name: a new one, or one that the object or a literal already has. */
  private place([wanted, ...rest]: Members[], present: Present): Outcome {
    if (present.size > this.size.max) return none;
    if (!wanted) return this.complete(present);
    const { solver } = this;
    const under = (name: string): Outcome => {
      solver.terms.budget.spend(5);
      const extra = [...(present.get(name) ?? []), wanted.term];
      return this.valueOf(name, extra) === none ? none : this.place(rest, new Map(present).set(name, extra));
    };
    const known = [...new Set([...this.named.keys(), ...present.keys()])];
    const underNewName = (): Outcome =>
      firstFound(this.regions(wanted.names, known, rest), (region) => {
        const name = this.nameIn(region);
        return name.status === "found" ? under(name.value as string) : name;
      });
    const underKnownName = (): Outcome =>
      firstFound(known, (name) => (solver.holds(wanted.names, name) ? under(name) : none));
    return firstFound([underKnownName, underNewName], (attempt) => attempt());
  }

  /** Splits the unused names into sets within which no rule, and no other wanted member, tells them apart. */
  private regions(names: Term, used: string[], others: Members[]): Term[] {
    const { terms } = this.solver;
    terms.budget.spend(used.length);
    let regions = [terms.and([terms.kind(Kind.string), names, terms.not(terms.enum(used))])];
    for (const divider of new Set([...this.rules, ...others].map((members) => members.names))) {
      regions = regions
        .flatMap((region) => [terms.and([region, terms.not(divider)]), terms.and([region, divider])])
        .filter((region) => this.nameIn(region) !== none);
    }
    return regions;
  }

  private nameIn(region: Term): Outcome {
    return this.solver.holds(region, "extra") ? found("extra") : this.solver.solve(region);
  }

  /** Finds the values, and adds properties until there are enough. */
  private complete(present: Present): Outcome {
    const object: JsonObject = {};
    let size = 0;
    let doubt = none;
    const add = (name: string): boolean => {
      const outcome = this.valueOf(name, present.get(name) ?? []);
      if (outcome.status === "unknown") doubt = outcome;
      if (outcome.status !== "found") return false;
      setKey(object, name, outcome.value);
      size++;
      return true;
    };
    for (const name of present.keys()) if (!add(name)) return doubt;
    if (size >= this.size.min) return found(object);

    for (const name of this.named.keys()) if (size < this.size.min && !present.has(name)) add(name);
    const { terms } = this.solver;
    for (const region of this.regions(terms.anything, [...this.named.keys(), ...present.keys()], [])) {
      for (const name of distinctValues(region, this.solver)) {
        if (size >= this.size.min) return found(object);
        if (name.status === "unknown") doubt = name;
        if (name.status !== "found" || !add(name.value as string)) break;
      }
    }
    return size >= this.size.min ? found(object) : doubt;
  }
}
