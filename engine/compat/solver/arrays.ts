import type { Json } from "@eventwright/model/json";
import type { Limit, Term } from "../logic/term.ts";
import { fillDistinct } from "./distinct.ts";
import { firstFound, found, type Literal, limitOf, none, type Outcome, sizeRange } from "./outcome.ts";
import type { Solver } from "./solver.ts";

const longestArray = 200_000;

/** A limit on how many items, from an index on, satisfy a term. */
interface Counter extends Limit {
  from: number;
  term: Term;
}

/** One way for an item to stand towards the counters: what it satisfies, and which of them count it. */
interface Role {
  term: Term;
  counted: Counter[];
}

export function findArray(literals: Literal[], solver: Solver): Outcome {
  return new ArraySearch(literals, solver).run();
}

class ArraySearch {
  private readonly solver: Solver;
  private readonly size: { min: number; max: number };
  private readonly items: { index: number; term: Term }[] = [];
  private readonly counters: Counter[] = [];
  private readonly unique: boolean | undefined;
  /** From this index on, all positions are alike. */
  private tail = 0;
  private readonly roles = new Map<number, Role[]>();

  constructor(literals: Literal[], solver: Solver) {
    this.solver = solver;
    this.size = sizeRange(literals);
    for (const { atom, positive } of literals) {
      if (atom.op === "unique") this.unique = positive;
      else if (atom.op === "item") {
        this.items.push({ index: atom.index, term: positive ? atom.term : solver.terms.not(atom.term) });
        this.tail = Math.max(this.tail, atom.index + 1);
        if (!positive) this.size.min = Math.max(this.size.min, atom.index + 1);
      } else if (atom.op === "count") {
        this.counters.push({ from: atom.from, term: atom.term, ...limitOf(atom, positive) });
        this.tail = Math.max(this.tail, atom.from);
      }
    }
  }

  run(): Outcome {
    const needs = this.counters.filter(({ upper }) => !upper);
    const repeats = this.unique === false ? 2 : 0;
    const shortest = Math.max(this.size.min, repeats, ...needs.map(({ from, limit }) => from + limit));
    // A longer array has an item in its tail that nothing needs, and is still a solution without it.
    const enough = needs.reduce((sum, { limit }) => sum + limit, this.tail + repeats);
    const longest = Math.min(this.size.max, Math.max(shortest, enough));
    let result = none;
    for (let length = shortest; length <= longest; length++) {
      if (length > longestArray) return this.solver.unknown(`it takes an array of ${length} items to show`);
      const outcome = this.cast([], length, 0, new Map());
      if (outcome.status === "found") return outcome;
      if (result === none) result = outcome;
    }
    return result;
  }

  /** Gives the remaining positions their roles. In the tail order does not matter, so roles come in runs. */
  private cast(positions: Term[], length: number, firstRole: number, counts: Map<Counter, number>): Outcome {
    const left = length - positions.length;
    this.solver.terms.budget.spend(5 + (positions.length >> 3));
    const isLost = (counter: Counter): boolean => {
      const count = counts.get(counter) ?? 0;
      return counter.upper ? count > counter.limit : count + left < counter.limit;
    };
    if (this.counters.some(isLost)) return none;
    if (left === 0) return this.fill(positions);

    const inTail = positions.length >= this.tail;
    const roles = this.rolesAt(Math.min(positions.length, this.tail));
    return firstFound([...roles.entries()].slice(firstRole), ([index, { term, counted }]) => {
      const shortestRun = inTail && index === roles.length - 1 ? left : 1;
      return firstFound(countDown(inTail ? left : 1, shortestRun), (run) => {
        const raised = new Map(counts);
        for (const counter of counted) raised.set(counter, (counts.get(counter) ?? 0) + run);
        return this.cast(positions.concat(Array(run).fill(term)), length, inTail ? index + 1 : 0, raised);
      });
    });
  }

  private rolesAt(index: number): Role[] {
    const known = this.roles.get(index);
    if (known) return known;
    const { terms } = this.solver;
    const counters = this.counters.filter(({ from }) => from <= index);
    const isBan = ({ upper, limit }: Counter): boolean => upper && limit === 0;
    const own = this.items.filter((item) => item.index === index).map(({ term }) => term);
    const base = terms.and([...own, ...counters.filter(isBan).map(({ term }) => terms.not(term))]);
    const isPossible = ({ term }: Role): boolean => this.solver.solveAt(index, term) !== none;
    let roles: Role[] = [{ term: base, counted: [] }];
    for (const counter of counters.filter((other) => !isBan(other))) {
      // Leaving an item free errs on the safe side: it counts towards a maximum, and not towards a minimum.
      roles = roles.flatMap(({ term, counted }) => {
        const bound = terms.and([term, counter.upper ? terms.not(counter.term) : counter.term]);
        const [whenBound, whenFree] = counter.upper
          ? [counted, [...counted, counter]]
          : [[...counted, counter], counted];
        return [
          { term: bound, counted: whenBound },
          { term, counted: whenFree },
        ].filter(isPossible);
      });
    }
    roles = roles.filter(isPossible);
    this.roles.set(index, roles);
    return roles;
  }

  private fill(positions: Term[]): Outcome {
    if (this.unique) return fillDistinct(positions, this.solver);
    if (this.unique === undefined) return this.fillFreely(positions);
    const firsts = [...new Set(positions)].map((term) => positions.indexOf(term));
    const pairs = firsts.flatMap((first) =>
      [...new Set(positions.slice(first + 1))].map((term) => [first, positions.indexOf(term, first + 1)] as const),
    );
    return firstFound(pairs, ([first, second]) => {
      // One goal has one answer, so the two items come out equal.
      const both = this.solver.terms.and([positions[first] as Term, positions[second] as Term]);
      return this.fillFreely(positions.with(first, both).with(second, both));
    });
  }

  private fillFreely(positions: Term[]): Outcome {
    const items: Json[] = [];
    for (const [index, term] of positions.entries()) {
      const outcome = this.solver.solveAt(index, term);
      if (outcome.status !== "found") return outcome;
      items.push(outcome.value);
    }
    return found(items);
  }
}

function* countDown(from: number, to: number): Generator<number> {
  for (let value = from; value >= to; value--) yield value;
}
