import type { Json } from "@eventwright/model/json";
import { GaveUp } from "../logic/budget.ts";
import { holds } from "../logic/evaluate.ts";
import { tagList } from "../logic/tags.ts";
import { Kind, kindOf, type Term } from "../logic/term.ts";
import type { Terms } from "../logic/terms.ts";
import { findArray } from "./arrays.ts";
import { Assumptions } from "./assumptions.ts";
import { findNumber } from "./numbers.ts";
import { findObject } from "./objects.ts";
import { firstFound, found, type Literal, none, type Outcome, type Path, type Unknown } from "./outcome.ts";
import { Specialiser } from "./specialiser.ts";
import { findString } from "./strings.ts";

/** In the order that gives the most lifelike values. */
const searchOrder = [Kind.string, Kind.integer, Kind.fraction, Kind.boolean, Kind.object, Kind.array, Kind.null];

/** Of nested values and choices together. It keeps the search well within the stack. */
const depthLimit = 600;

/** Finds a value that satisfies a term, or proves that there is none. */
export class Solver {
  readonly terms: Terms;
  /** Where in the payload the search is, or was when it gave up. */
  readonly path: Path = [];
  private readonly outcomes = new Map<Term, Outcome>();
  /** The goals being searched for, and whether each was needed again inside itself. */
  private readonly open = new Map<Term, boolean>();
  private readonly failures: Term[] = [];
  private readonly starts = new Map<number, Assumptions>();
  private depth = 0;

  constructor(terms: Terms) {
    this.terms = terms;
  }

  solve(goal: Term): Outcome {
    this.terms.budget.spend();
    const known = this.outcomes.get(goal);
    if (known) return known;
    // The smallest value that meets a goal holds no other value that meets it.
    if (this.open.has(goal)) {
      this.open.set(goal, true);
      return none;
    }
    this.open.set(goal, false);
    const earlierFailures = this.failures.length;
    const outcome = firstFound(searchOrder, (kind) => (goal.mayAccept & kind ? this.solveKind(goal, kind) : none));
    if (this.open.get(goal) && outcome !== none) {
      // These failed while this goal was taken to have no value.
      for (const failure of this.failures.splice(earlierFailures)) this.outcomes.delete(failure);
    }
    this.open.delete(goal);
    this.outcomes.set(goal, outcome);
    if (outcome.status !== "found") this.failures.push(goal);
    return outcome;
  }

  /** `solve`, for a property or an item of the current value. */
  solveAt(step: string | number, goal: Term): Outcome {
    this.path.push(step);
    const outcome = this.solve(goal);
    this.path.pop();
    return outcome;
  }

  /** False only with a proof that no value satisfies the term. */
  mayHold(term: Term): boolean {
    return this.solve(term).status !== "none";
  }

  holds(term: Term, value: Json): boolean {
    return holds(term, value, this.terms.budget);
  }

  meets(literals: Literal[], value: Json): boolean {
    return literals.every(({ atom, positive }) => this.holds(atom, value) === positive);
  }

  unknown(reason: string): Unknown {
    return { status: "unknown", reason, path: [...this.path] };
  }

  private solveKind(goal: Term, kind: number): Outcome {
    if (kind === Kind.null) return this.holds(goal, null) ? found(null) : none;
    if (kind === Kind.boolean)
      return firstFound([true, false], (value) => (this.holds(goal, value) ? found(value) : none));
    let start = this.starts.get(kind);
    if (!start) {
      start = new Assumptions(this.terms, new Specialiser(this.terms, kind));
      this.starts.set(kind, start);
    }
    return this.search(start.with(goal), kind);
  }

  private search(assumptions: Assumptions | undefined, kind: number): Outcome {
    if (!assumptions) return none;
    if (++this.depth > depthLimit) throw new GaveUp(`the search went more than ${depthLimit} levels deep`);
    const outcome = this.searchListed(assumptions, kind) ?? this.searchChoices(assumptions, kind);
    this.depth--;
    return outcome;
  }

  /** An `enum` leaves so few values that each can be tried. */
  private searchListed({ literals, choices }: Assumptions, kind: number): Outcome | undefined {
    const listed = literals.find(({ atom, positive }) => positive && atom.op === "enum")?.atom;
    if (listed?.op !== "enum") return undefined;
    return firstFound(listed.values.values(), (value) => {
      const fits = kindOf(value) === kind && this.meets(literals, value);
      return fits && choices.every((options) => this.meetsOne(options, value)) ? found(value) : none;
    });
  }

  /** Builds a value from the literals alone, and branches only on a choice that this value fails. */
  private searchChoices(assumptions: Assumptions, kind: number): Outcome {
    const outcome = this.build(assumptions.literals, kind);
    if (outcome === none) return none;
    let narrowest: Term[] | undefined;
    for (const options of assumptions.choices) {
      if (narrowest && narrowest.length <= options.length) continue;
      if (outcome.status !== "found" || !this.meetsOne(options, outcome.value)) narrowest = options;
    }
    return narrowest ? this.searchOptions(assumptions, narrowest, kind) : outcome;
  }

  /**
   * A condition on a tag offers "the tag is another". With that ruled out the tag is known, which settles the other
   * conditions on it. Otherwise their combinations would all be tried.
   */
  private searchOptions(start: Assumptions, options: Term[], kind: number): Outcome {
    const isOtherTag = (option: Term): boolean =>
      start.choices.length > 1 && option.op === "not" && tagList(option.term) !== undefined;
    let assumptions: Assumptions | undefined = start;
    return firstFound([...options.filter(isOtherTag), ...options.filter((option) => !isOtherTag(option))], (option) => {
      const outcome = this.search(assumptions?.with(option), kind);
      if (outcome === none && isOtherTag(option)) assumptions = assumptions?.with(this.terms.not(option));
      return outcome;
    });
  }

  private meetsOne(options: Term[], value: Json): boolean {
    return options.some((option) => this.holds(option, value));
  }

  private build(literals: Literal[], kind: number): Outcome {
    if (kind === Kind.object) return findObject(literals, this);
    if (kind === Kind.array) return findArray(literals, this);
    return kind === Kind.string ? findString(literals, this) : findNumber(literals, kind === Kind.integer, this);
  }
}
