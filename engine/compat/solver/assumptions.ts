import type { Json } from "@eventwright/model/json";
import { holds } from "../logic/evaluate.ts";
import { tagList } from "../logic/tags.ts";
import type { Term } from "../logic/term.ts";
import type { Terms } from "../logic/terms.ts";
import type { Literal } from "./outcome.ts";
import type { Specialiser } from "./specialiser.ts";

/** Going through a longer list costs more than it saves. */
const longestTagList = 16;

/** What one branch of a search takes to be true of a value: literals, and choices that are still open. */
export class Assumptions {
  literals: Literal[] = [];
  /** In each, at least one option must hold. */
  choices: Term[][] = [];
  private facts = new Set<Term>();
  /** For a property with listed values, the shortest list. It settles the conditions and variants that ask about it. */
  private tags: ReadonlyMap<string, Map<string, Json>> = new Map();
  private readonly terms: Terms;
  private readonly specialiser: Specialiser;

  constructor(terms: Terms, specialiser: Specialiser) {
    this.terms = terms;
    this.specialiser = specialiser;
  }

  /** These assumptions, one more, and all that follows at once. Undefined if that is a contradiction. */
  with(term: Term): Assumptions | undefined {
    this.terms.budget.spend(5 + (this.facts.size >> 1));
    const next = new Assumptions(this.terms, this.specialiser);
    next.literals = [...this.literals];
    next.choices = [...this.choices];
    next.facts = new Set(this.facts);
    next.tags = this.tags;
    return next.add(this.specialiser.of(term)) && next.propagate() ? next : undefined;
  }

  private add(term: Term): boolean {
    if (this.facts.has(term)) return true;
    if (term.negation && this.facts.has(term.negation)) return false;
    this.facts.add(term);
    const positive = term.op !== "not";
    const atom = term.op === "not" ? term.term : term;
    if (atom.op === "deferred") {
      const body = this.specialiser.of(atom.force());
      return this.add(positive ? body : this.terms.not(body));
    }
    if (positive) this.noteTag(atom);
    if (atom.op !== "and") this.literals.push({ atom, positive });
    else if (positive) return atom.members.every((member) => this.add(member));
    else {
      // Options that recurse come last, so that a break shows at its shallowest place.
      const options = atom.members.map((member) => this.terms.not(member));
      this.choices.push(options.sort((a, b) => Number(a.defers) - Number(b.defers)));
    }
    return true;
  }

  private noteTag(atom: Term): void {
    const values = tagList(atom);
    if (atom.op !== "property" || !values || values.size >= (this.tags.get(atom.name)?.size ?? longestTagList)) return;
    this.terms.budget.spend(this.tags.size >> 2);
    this.tags = new Map(this.tags).set(atom.name, values);
  }

  /** Drops the options that cannot hold, and takes any that is the last one left. */
  private propagate(): boolean {
    for (let changed = true; changed; ) {
      changed = false;
      for (const options of this.choices.splice(0)) {
        const verdicts = options.map((option) => this.verdictOn(option));
        if (verdicts.includes(true)) continue;
        const open = options.filter((_, index) => verdicts[index] === undefined);
        if (open.length > 1) this.choices.push(open);
        else if (open[0] && this.add(open[0])) changed = true;
        else return false;
      }
    }
    return true;
  }

  private verdictOn(term: Term): boolean | undefined {
    this.terms.budget.spend();
    if (this.facts.has(term)) return true;
    if (term.negation && this.facts.has(term.negation)) return false;
    if (term.op === "not") {
      const verdict = term.term.op === "and" ? this.verdictOn(term.term) : this.verdictByTag(term.term);
      return verdict === undefined ? undefined : !verdict;
    }
    if (term.op !== "and") return this.verdictByTag(term);
    let all: true | undefined = true;
    for (const member of term.members) {
      const verdict = this.verdictOn(member);
      if (verdict === false) return false;
      if (verdict === undefined) all = undefined;
    }
    return all;
  }

  private verdictByTag(term: Term): boolean | undefined {
    if (term.op !== "property") return undefined;
    const values = this.tags.get(term.name);
    if (!values) return undefined;
    const met = [...values.values()].filter((value) => holds(term.term, value, this.terms.budget));
    if (met.length === values.size) return true;
    return met.length === 0 && this.facts.has(this.terms.required(term.name)) ? false : undefined;
  }
}
